/** The queue that the user has connected to. Its password is held only here, until the window closes. */
import { splitQueueUrl, type QueueAccess } from '../../shared/queue.ts';

class QueueChoice {
  access: QueueAccess | null = $state.raw(null);

  /** Refuses a text that is no address. */
  choose(url: string, password: string): void {
    const access = splitQueueUrl(url);
    this.access = { ...access, password: password || access.password };
  }

  passwordFor(address: string | undefined): string | undefined {
    return address === this.access?.address ? this.access?.password : undefined;
  }
}

export const queue = new QueueChoice();
