import { cacheFolderOf } from '../../inputs/store.js';
import { SavedExpansions } from './saved-expansions.js';

/**
 * The expansions in @babel/register's cache. It trusts that cache until a file's modification time changes, and loads
 * plugins before it looks, so a later process can touch the stale files in time.
 */
export const registered = new SavedExpansions(cacheFolderOf(process.cwd(), 'register'));
