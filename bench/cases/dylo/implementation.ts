import { ModImpl } from 'mod-forms';

export const outcome = () => new ModImpl().check(['name', 'city'], { name: 1 }).problems.join();
