package shiftable.internal.bilateral;

import java.util.function.Supplier;

/** One way to compute a block, with what it would cost. */
final class Plan {
  private final Supplier<Choice> choice;
  private final double cost;
  private final Runnable work;

  /** The {@code cost} is a model of the nanoseconds on one core, never a timing. */
  Plan(Supplier<Choice> choice, double cost, Runnable work) {
    this.choice = choice;
    this.cost = cost;
    this.work = work;
  }

  Choice choice() {
    return choice.get();
  }

  double cost() {
    return cost;
  }

  void run() {
    work.run();
  }
}
