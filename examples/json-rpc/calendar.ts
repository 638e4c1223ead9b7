export interface Meeting {
  id: number;
  title: string;
  start: Date;
}

/** All that the server and the client share. */
export interface Calendar {
  /** @mut */
  book(title: string, start: Date): Meeting;
  after(moment: Date): Meeting[];
}

export class MemoryCalendar implements Calendar {
  readonly #meetings: Meeting[] = [];

  book(title: string, start: Date): Meeting {
    if (this.#meetings.some((meeting) => meeting.start.getTime() === start.getTime()))
      throw new Error('That time is taken.');
    const meeting = { id: this.#meetings.length + 1, title, start };
    this.#meetings.push(meeting);
    return meeting;
  }

  after(moment: Date): Meeting[] {
    return this.#meetings.filter(({ start }) => start > moment);
  }
}
