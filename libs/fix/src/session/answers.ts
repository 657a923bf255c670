import type { Answer } from '../application';

interface Turn {
  nextIn: number;
  answer?: Answer;
}

/** Releases answers in the order of their messages, so that one number says which messages are done with. */
export class Answers {
  private readonly turns: Turn[] = [];
  private unsettled = 0;

  constructor(
    private readonly release: (answer: Answer, nextIn: number) => void,
    private readonly fail: (error: unknown) => void,
    private readonly onProgress: () => void,
  ) {}

  get waitingCount(): number {
    return this.turns.length;
  }

  get isSettled(): boolean {
    return this.unsettled === 0;
  }

  /** A failed answer holds back all later ones for good. */
  add(answer: Answer | Promise<Answer>, nextIn: number): void {
    const turn: Turn = { nextIn };
    this.turns.push(turn);
    if (!(answer instanceof Promise)) return this.complete(turn, answer);
    this.unsettled++;
    void answer
      .then((ready) => this.complete(turn, ready), this.fail)
      .then(() => {
        this.unsettled--;
        this.onProgress();
      });
  }

  /** After a reset, the messages that still wait have no numbers to be asked for by. */
  forgetNumbers(): void {
    for (const turn of this.turns) turn.nextIn = 1;
  }

  private complete(turn: Turn, answer: Answer): void {
    turn.answer = answer;
    for (let [first] = this.turns; first?.answer; [first] = this.turns) {
      this.turns.shift();
      this.release(first.answer, first.nextIn);
    }
  }
}
