import type { Context } from 'dynkit';

export interface User {
  name: string;
}

export interface Meeting {
  id: number;
  title: string;
  start: Date;
  host: string;
}

/** @minLength 1 @maxLength 80 */
type Title = string;

/** @format email */
type Email = string;

export class Taken extends Error {
  constructor(readonly by: Meeting) {
    super('That time is taken.');
  }
}

export interface Meetings {
  /** @mut */
  book(user: Context<User>, title: Title, start: Date, /** @uniqueItems */ guests?: Email[]): Meeting;
  after(moment: Date): AsyncIterable<Meeting>;
}

/** All that the server and the client share. */
export interface Calendar {
  meetings: Meetings;
  whoAmI(user: Context<User>): string;
}

class MemoryMeetings implements Meetings {
  readonly #meetings: Meeting[] = [];

  book(user: Context<User>, title: string, start: Date): Meeting {
    const other = this.#meetings.find((meeting) => meeting.start.getTime() === start.getTime());
    if (other) throw new Taken(other);
    const meeting = { id: this.#meetings.length + 1, title, start, host: user.name };
    this.#meetings.push(meeting);
    return meeting;
  }

  async *after(moment: Date): AsyncIterable<Meeting> {
    yield* this.#meetings.filter(({ start }) => start > moment);
  }
}

export class MemoryCalendar implements Calendar {
  readonly meetings = new MemoryMeetings();

  whoAmI(user: Context<User>): string {
    return user.name;
  }
}
