package shiftable.benchmark.bilateral;

import static shiftable.benchmark.bilateral.BilateralBenchmark.row;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import shiftable.benchmark.Stopwatch;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.Costs.Charge;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.auto.FastOperator;
import shiftable.internal.bilateral.colour.JointOperator;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Job;
import shiftable.internal.simd.BackEnd;
import shiftable.kernel.RangeKernel;
import shiftable.kernel.SpatialKernel;

/**
 * Prints the prices for {@link Costs} on this JVM's back end. It times each method on one thread,
 * asks the model how much of each charge that took, and finds the prices with the least relative
 * errors. A charge that no trial uses keeps its price.
 */
public final class CostFit {
  private static final Charge[] CHARGES = Charge.values();
  private static final int SWEEPS = 20_000;

  /** How much the present price counts beside a trial. It settles what the trials leave open. */
  private static final double INERTIA = 0.003;

  /** For each trial, each charge's part in the measured time at the present prices. */
  private final List<double[]> shares = new ArrayList<>();

  private final List<String> names = new ArrayList<>();

  private CostFit() {}

  public static void main(String[] args) {
    String picture = args.length > 0 ? args[0] : "test-images/cells.tif";
    Subject plane = Subject.noisy(picture, 1024, 512);
    Subject volume = Subject.noisy(picture, 128, 64, 48);
    CostFit fit = new CostFit();
    for (double sigma : new double[] {0.7, 1.5, 3}) {
      fit.time(plane, FastMethod.DIRECT, sigma, 20, 0.05, RangeKernel.gaussian());
      fit.time(plane, FastMethod.DIRECT, sigma, 20, 0.01, RangeKernel.gaussian());
      fit.time(plane, FastMethod.DIRECT, sigma, 20, 0.05, RangeKernel.exponential());
      fit.time(plane, FastMethod.DIRECT, sigma, 20, 0.05, RangeKernel.cauchy());
    }
    fit.timeColour(Subject.noisy(picture, 1024, 256, 3), 2);
    for (FastMethod method : new FastMethod[] {FastMethod.FOURIER, FastMethod.GRID}) {
      for (double range : new double[] {8, 40}) {
        for (double sigma : new double[] {2.5, 4, 10}) {
          fit.time(plane, method, sigma, range, 0.05, RangeKernel.gaussian());
        }
        fit.time(volume, method, 2, range, 0.05, RangeKernel.gaussian());
        fit.time(volume, method, 5, range, 0.05, RangeKernel.gaussian());
      }
    }
    for (double sigma : new double[] {4, 8, 20}) {
      fit.time(plane, FastMethod.GRID, sigma, 20, 0.05, RangeKernel.tukey());
      fit.time(plane, FastMethod.GRID, sigma, 20, 0.05, RangeKernel.cauchy());
      fit.time(plane.stretched(16), FastMethod.GRID, sigma, 20, 0.05, RangeKernel.gaussian());
    }
    fit.time(plane.stretched(16), FastMethod.GRID, 12, 2, 0.05, RangeKernel.gaussian());
    fit.time(volume.stretched(16), FastMethod.GRID, 3, 20, 0.05, RangeKernel.gaussian());
    fit.time(volume.stretched(16), FastMethod.GRID, 6, 20, 0.05, RangeKernel.gaussian());
    fit.time(volume, FastMethod.DIRECT, 1.2, 20, 0.05, RangeKernel.gaussian());
    fit.time(volume, FastMethod.GRID, 1.4, 20, 0.05, RangeKernel.gaussian());
    fit.print();
    System.exit(0);
  }

  private static BilateralSpec spec(Job job, double sigma, double range, RangeKernel kernel) {
    double[] sigmas = new double[job.size().length];
    Arrays.fill(sigmas, sigma);
    return new BilateralSpec(job.size(), sigmas, SpatialKernel.gaussian(), range, kernel, false);
  }

  private static Job job(Subject subject) {
    Img<? extends RealType<?>> source = subject.stored(16);
    return Job.reading(source).writing(source.copy());
  }

  private void time(
      Subject subject,
      FastMethod method,
      double sigma,
      double range,
      double tolerance,
      RangeKernel kernel) {
    Job job = job(subject);
    names.add(
        job.size().length
            + "-D "
            + method
            + " "
            + kernel
            + " "
            + sigma
            + " "
            + range
            + " "
            + tolerance);
    time(job, costs -> new FastOperator(spec(job, sigma, range, kernel), tolerance, method, costs));
  }

  private void timeColour(Subject subject, double sigma) {
    Job job = job(subject).splitAlong(2);
    names.add("joint " + sigma);
    time(
        job,
        costs ->
            new JointOperator(
                spec(job, sigma, 20, RangeKernel.gaussian()), 3, 0.05, FastMethod.DIRECT, costs));
  }

  private void time(Job job, Function<Costs, BlockOperator<Choice>> operator) {
    Costs costs = Costs.current();
    double nanos =
        1e6
            * Stopwatch.millis(
                () -> Parallelization.runSingleThreaded(() -> job.run(operator.apply(costs))))[0];
    double whole = modelled(job, operator.apply(costs));
    double[] parts = new double[CHARGES.length];
    Arrays.setAll(
        parts,
        k ->
            1e6
                * (modelled(
                        job,
                        operator.apply(costs.with(CHARGES[k], 1.000001 * costs.of(CHARGES[k]))))
                    - whole)
                / nanos);
    shares.add(parts);
  }

  private static double modelled(Job job, BlockOperator<Choice> operator) {
    return job.withoutTargets().run(operator).stream().mapToDouble(Choice::cost).sum();
  }

  /** Least squares with no negative factor, one factor at a time. */
  private void print() {
    double[] factors = new double[CHARGES.length];
    Arrays.fill(factors, 1);
    for (int step = 0; step < SWEEPS * factors.length; step++) {
      int k = step % factors.length;
      double slope = INERTIA * (1 - factors[k]);
      double curvature = INERTIA;
      for (double[] trial : shares) {
        slope += trial[k] * (1 - predicted(trial, factors));
        curvature += trial[k] * trial[k];
      }
      factors[k] = Math.max(0, factors[k] + slope / curvature);
    }
    row("| Trial | Model over measurement |%n|---|---|");
    for (int t = 0; t < names.size(); t++) {
      row("| %s | %.2f |", names.get(t), predicted(shares.get(t), factors));
    }
    row("%n| Charge | Price on the %s back end (ns) |%n|---|---|", BackEnd.current().name());
    for (int k = 0; k < CHARGES.length; k++) {
      row("| %s | %.2g |", CHARGES[k], factors[k] * Costs.current().of(CHARGES[k]));
    }
  }

  private static double predicted(double[] trial, double[] factors) {
    return IntStream.range(0, factors.length).mapToDouble(k -> trial[k] * factors[k]).sum();
  }
}
