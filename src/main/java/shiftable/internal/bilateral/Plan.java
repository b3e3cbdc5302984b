package shiftable.internal.bilateral;

/** One way to compute a block, with what it would cost. */
public final class Plan {
  private final Choice choice;
  private final Runnable work;

  public Plan(Choice choice, Runnable work) {
    this.choice = choice;
    this.work = work;
  }

  public Choice choice() {
    return choice;
  }

  /** That of the {@link #choice}. */
  public double cost() {
    return choice.cost();
  }

  /** This plan, followed by more work that takes so many nanoseconds. */
  public Plan then(double cost, Runnable more) {
    return new Plan(
        new Choice(choice.method(), choice.span(), choice::terms, choice.pixels(), cost() + cost),
        () -> {
          work.run();
          more.run();
        });
  }

  public void run() {
    work.run();
  }
}
