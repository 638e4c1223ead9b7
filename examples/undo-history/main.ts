// An undo history keeps copies of shapes whose classes it does not know.
import { clone_dyn } from 'dynkit/macro';

interface Shape {
  scale(factor: number): void;
  draw(): void;
}

/** There is one canvas, however many copies of a shape there are. */
class Canvas {
  #strokes: string[] = [];

  stroke(text: string) {
    this.#strokes.push(text);
  }

  show(caption: string) {
    console.log(`${caption}: ${this.#strokes.splice(0).join(', ')}`);
  }
}

@clone_dyn
class Circle implements Shape {
  #radius: number;

  constructor(
    /** @shared */ private readonly canvas: Canvas,
    radius: number,
  ) {
    this.#radius = radius;
  }

  // Each copy gets its own arrow function, which scales the copy.
  scale = (factor: number) => {
    this.#radius *= factor;
  };

  draw() {
    this.canvas.stroke(`circle of radius ${this.#radius}`);
  }
}

@clone_dyn
class Group implements Shape {
  constructor(private readonly shapes: Shape[]) {}

  scale(factor: number) {
    for (const shape of this.shapes) shape.scale(factor);
  }

  draw() {
    for (const shape of this.shapes) shape.draw();
  }
}

const cloneShape = clone_dyn<Shape>();
const canvas = new Canvas();
const past: Shape[] = [];
let picture: Shape = new Group([new Circle(canvas, 1), new Circle(canvas, 5)]);

function show(caption: string) {
  picture.draw();
  canvas.show(caption);
}

show('start');
for (const factor of [2, 10]) {
  past.push(cloneShape(picture));
  picture.scale(factor);
  show(`scale by ${factor}`);
}
for (picture of past.reverse()) show('undo');
picture.scale(3);
show('scale by 3');
