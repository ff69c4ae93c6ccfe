import type { Generation } from '../evolution/records.ts';
import { Search } from '../evolution/search.ts';
import type { SearchState } from '../evolution/state.ts';
import type { TaskResult } from '../evolution/tasks.ts';

/**
 * A stop finds a search in the middle of a generation, where its state cannot be stored. Copying the
 * state after each generation would hold up a fast run, so the results since the checkpoint are kept.
 */
export class JournalledSearch extends Search {
  /** As text, since the search changes what it is told. */
  #journal: string[] = [];

  override tell(result: TaskResult): Generation | undefined {
    this.#journal.push(JSON.stringify(result));
    return super.tell(result);
  }

  /** Call it when the state has been stored. */
  clearJournal(): void {
    this.#journal = [];
  }

  /** Tells the results again to the stored state, until `generation` ends. No battle is played. */
  getStateAfter(generation: number, checkpoint: SearchState): SearchState {
    const search = new Search(this.context.setup, checkpoint);
    for (const text of this.#journal) {
      search.ask();
      if (search.tell(JSON.parse(text))?.number === generation) break;
    }
    return search.state;
  }
}
