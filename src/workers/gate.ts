/** Holds back one piece of work until it is opened, or a time is up. */
export class Gate {
  private held?: () => void;
  private timer?: ReturnType<typeof setTimeout>;

  hold(work: () => void, milliseconds: number): void {
    this.drop();
    this.held = work;
    this.timer = setTimeout(() => this.open(), milliseconds);
  }

  open(): void {
    const work = this.held;
    this.drop();
    work?.();
  }

  drop(): void {
    clearTimeout(this.timer);
    this.held = undefined;
  }
}
