// A drawing made of class instances. Their fields are public, so that every contender can copy them.
import { clone_dyn } from 'dynkit/macro';

@clone_dyn
class Point {
  constructor(
    public x: number,
    public y: number,
  ) {}
}

@clone_dyn
class Style {
  opacity = 1;
  constructor(
    public color: string,
    public width: number,
  ) {}
}

@clone_dyn
abstract class Shape {
  isLocked = false;
  constructor(public style: Style) {}
}

@clone_dyn
class Circle extends Shape {
  constructor(
    style: Style,
    public center: Point,
    public radius: number,
  ) {
    super(style);
  }
}

@clone_dyn
class Line extends Shape {
  constructor(
    style: Style,
    public from: Point,
    public to: Point,
  ) {
    super(style);
  }
}

@clone_dyn
class Label extends Shape {
  constructor(
    style: Style,
    public anchor: Point,
    public text: string,
  ) {
    super(style);
  }
}

@clone_dyn
class Group {
  isVisible = true;
  constructor(
    public id: number,
    public name: string,
    public members: (Shape | Group)[],
  ) {}
}

function shape(n: number): Shape {
  const style = new Style(['red', 'teal', 'navy', 'gray'][n % 4]!, 1 + (n % 5));
  const at = new Point(n * 1.5, 200 - n);
  if (n % 3 === 0) return new Circle(style, at, 4 + (n % 9));
  return n % 3 === 1 ? new Line(style, at, new Point(n, n + 40)) : new Label(style, at, `Note ${n}`);
}

export function small(n: number): Group {
  const shapes = Array.from({ length: 1 + (n % 4) }, (_, index) => shape(n + index));
  return new Group(n, `Group ${n}`, shapes);
}

export function large(size: number): Group {
  const groups = Array.from({ length: size }, (_, n) => small(n));
  return new Group(size, 'Drawing', groups);
}

const copyPoint = ({ x, y }: Point): Point => new Point(x, y);

function copyShape(original: Shape): Shape {
  const style = new Style(original.style.color, original.style.width);
  style.opacity = original.style.opacity;
  let copy: Shape;
  if (original instanceof Circle) copy = new Circle(style, copyPoint(original.center), original.radius);
  else if (original instanceof Line) copy = new Line(style, copyPoint(original.from), copyPoint(original.to));
  else copy = new Label(style, copyPoint((original as Label).anchor), (original as Label).text);
  copy.isLocked = original.isLocked;
  return copy;
}

/** The copy that one would write by hand. */
export function copyGroup({ id, name, members, isVisible }: Group): Group {
  const copies = members.map((member) => (member instanceof Group ? copyGroup(member) : copyShape(member)));
  const copy = new Group(id, name, copies);
  copy.isVisible = isVisible;
  return copy;
}
