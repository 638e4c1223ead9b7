import { load } from 'forms';

export const outcome = async () => (await load()).check(['name', 'city'], { name: 1 }).problems.join();
