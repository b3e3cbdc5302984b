package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.rmsError;
import static shiftable.testing.Images.values;
import static shiftable.testing.Images.worstError;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import shiftable.kernel.RangeKernel;
import shiftable.testing.Definition;
import shiftable.testing.Images;
import shiftable.testing.Neighbours;
import shiftable.testing.Traps;

class JointColourTest {
  /** The definition for an XYC image and a range sigma of 1, in flat order. */
  private static double[] definition(
      Img<FloatType> image, double sigma, DoubleUnaryOperator kernel) {
    Neighbours all = new Neighbours(image);
    int channels = (int) image.dimension(2);
    int reach = (int) (7 * sigma);
    return all.means(
        new int[] {Math.min(reach, (int) image.max(0)), Math.min(reach, (int) image.max(1)), 0},
        (x, y) -> {
          double squares = 0;
          for (int c = 0; c < channels; c++) {
            double difference = all.at(x, 0, 0, c - x[2]) - all.at(y, 0, 0, c - x[2]);
            squares += difference * difference;
          }
          double apart = Math.hypot(x[0] - y[0], x[1] - y[1]) / sigma;
          return Double.isNaN(squares)
              ? 0
              : Math.exp(-apart * apart / 2) * kernel.applyAsDouble(Math.sqrt(squares));
        });
  }

  private static Img<FloatType> traps(Random random, double sigma, int channels) {
    long[] size = random.longs(2, 1, 22).toArray();
    List<Img<FloatType>> planes = new ArrayList<>();
    while (planes.size() < channels) {
      Traps trap = Traps.values()[random.nextInt(Traps.values().length)];
      planes.add(trap.image(random.nextLong(), sigma, size));
    }
    return Images.as(new FloatType(), Views.stack(planes));
  }

  @Property(seed = "5", tries = 30, shrinking = ShrinkingMode.OFF)
  void keepsThePromiseWithEveryMethod(@ForAll long seed) {
    Random random = new Random(seed);
    double sigma = 0.5 * Math.pow(20, random.nextDouble());
    double tolerance = random.nextBoolean() ? 0.05 : 0.002;
    Img<FloatType> image = traps(random, sigma, 2 + random.nextInt(2));
    double[] expected = definition(image, sigma, t -> Math.exp(-t * t / 2));
    for (Method method : Arrays.asList(Method.AUTO, Method.FOURIER, Method.EXACT)) {
      double[] actual =
          filtered(
              BilateralFilter.of(sigma, 1)
                  .withJointChannels()
                  .withMethod(method)
                  .withTolerance(tolerance),
              image);
      assertThat(worstError(actual, expected)).as("%s", method).isLessThan(tolerance);
      assertThat(rmsError(actual, expected)).as("%s", method).isLessThan(tolerance / 10);
    }
  }

  @ParameterizedTest
  @EnumSource(Traps.class)
  void keepsThePromiseInWideWindowsWhereColoursLieOnALine(Traps trap) {
    for (Method method : Arrays.asList(Method.DIRECT, Method.FOURIER)) {
      double sigma = method == Method.DIRECT ? 5 : 14;
      Img<FloatType> grey = trap.image(1, sigma, 110, 90);
      Img<DoubleType> colour =
          Images.of(
              new DoubleType(),
              p -> grey.getAt(p[0], p[1]).get() * (p[2] == 0 ? 0.6 : -0.8),
              110,
              90,
              2);
      double[] actual =
          filtered(BilateralFilter.of(sigma, 1).withJointChannels().withMethod(method), colour);
      double[] green = Arrays.stream(actual).skip(110 * 90).map(v -> v / -0.8).toArray();
      double[] expected = Definition.ofFewValues(grey, new double[] {sigma, sigma}, 1);
      assertThat(worstError(green, expected)).as("%s", method).isLessThan(0.05);
      assertThat(rmsError(green, expected)).as("%s", method).isLessThan(0.005);
    }
  }

  @Test
  void otherRangeKernelsTakeTheSameDistance() {
    Img<FloatType> image = Images.map(new FloatType(), Images.noise(1, 20, 15, 3), v -> v / 60);
    Filter filter =
        BilateralFilter.of(2, 1).withJointChannels().withRangeKernel(RangeKernel.cauchy());
    assertThat(worstError(filtered(filter, image), definition(image, 2, t -> 1 / (1 + t * t))))
        .isLessThan(0.05);
  }

  @Test
  void anEdgeInOneChannelKeepsAFaintOneInAnotherSharp() {
    Img<FloatType> image = Images.of(p -> p[0] < 10 ? 0 : p[2] == 0 ? 200 : 15, 20, 300, 2);
    BilateralFilter joint = BilateralFilter.of(3, 20).withJointChannels();
    assertThat(worstError(filtered(joint.withMethod(Method.DIRECT), image), values(image)))
        .isLessThan(1e-3);
    assertThat(worstError(filtered(joint, image), values(image))).isLessThan(0.05 * 20);
  }

  @Test
  void aPixelThatIsNanInOneChannelStaysExactlyAsItIsInTheOthers() {
    Img<FloatType> image =
        Images.of(p -> p[0] % 3 > 0 ? p[1] % 7 - 3 : p[2] == 0 ? 0 : Double.NaN, 30, 20, 3);
    for (double sigma : new double[] {1, 6}) {
      double[] result = filtered(BilateralFilter.of(sigma, 2).withJointChannels(), image);
      for (int i = 0; i < 30 * 20; i += 3) {
        assertThat(result[i]).isZero();
      }
    }
  }

  @Test
  void refusesWhatItWouldIgnore() {
    Img<FloatType> image = Images.noise(1, 8, 8, 3);
    BilateralFilter joint = BilateralFilter.of(2, 20).withJointChannels();
    for (Filter filter :
        Arrays.asList(
            joint.withGuide(image),
            joint.withMethod(Method.GRID).withRangeKernel(RangeKernel.cauchy()),
            joint.withMethod(Method.POLYNOMIAL),
            joint.withPresmoothing(1))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> filter.plan(image))
          .withMessageContaining("joint");
    }
  }
}
