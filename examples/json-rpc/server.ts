import { dynamic_call } from 'dynkit/macro';
import { handler } from 'dynkit/rpc';
import { type Calendar, MemoryCalendar, Taken, type User } from './calendar';

const sessions = new Map<string | null, User>([['Bearer token-of-ada', { name: 'Ada' }]]);

const CalendarCalls = dynamic_call<Calendar>({ validate: true, nested: true, errors: [Taken] });

/** A function from `Request` to `Response`, which any server of the web's standards takes. */
export const answer = handler(CalendarCalls, new MemoryCalendar(), {
  context: (request) => sessions.get(request.headers.get('authorization')),
});
