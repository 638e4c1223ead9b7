export const keys = Array.from({ length: 60 }, (_, n) => `user/${n ** 3}`);
export const operations = keys.length;
