package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Promise.assertKept;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shiftable.kernel.RangeKernel;
import shiftable.kernel.SpatialKernel;
import shiftable.testing.Definition;
import shiftable.testing.Images;
import shiftable.testing.Traps;

class KernelsTest {
  private static final Map<String, DoubleUnaryOperator> SHAPES = new HashMap<>();

  static {
    SHAPES.put("gaussian", t -> Math.exp(-t * t / 2));
    SHAPES.put("exponential", t -> Math.exp(-t));
    SHAPES.put("cauchy", t -> 1 / (1 + t * t));
    SHAPES.put("tukey", t -> Math.pow(Math.max(0, 1 - t * t / 5), 2));
    SHAPES.put("sech", t -> 3 / Math.cosh(t));
    SHAPES.put("root", t -> 1 / Math.sqrt(1 + t * t));
    SHAPES.put("step", t -> t <= 2 ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian,box,1",
    "gaussian,box,9.5",
    "exponential,gaussian,1",
    "exponential,gaussian,6",
    "exponential,box,4",
    "cauchy,gaussian,1.3",
    "cauchy,gaussian,7",
    "cauchy,box,6",
    "tukey,gaussian,0.8",
    "tukey,gaussian,7",
    "tukey,box,8",
    "sech,gaussian,4",
    "step,box,5"
  })
  void everyKernelKeepsThePromise(String kernel, String window, double sigma) {
    boolean custom = kernel.equals("sech") || kernel.equals("step");
    BilateralFilter filter =
        BilateralFilter.of(sigma, 1)
            .withRangeKernel(
                custom ? RangeKernel.of(SHAPES.get(kernel)) : RangeKernel.named(kernel))
            .withWindow(SpatialKernel.named(window));
    ToDoubleFunction<long[]> weight =
        window.equals("box")
            ? x -> Math.max(Math.abs(x[0]), Math.abs(x[1])) <= sigma ? 1 : 0
            : x -> Math.exp(-(x[0] * x[0] + x[1] * x[1]) / (2 * sigma * sigma));
    for (Traps trap : Traps.values()) {
      Img<FloatType> image = trap.image(8, sigma, 30, 26);
      double[] expected = Definition.bilateral(image, image, weight, SHAPES.get(kernel));
      assertKept(filtered(filter, image), expected, 0.05);
      assertKept(filtered(filter.withTolerance(0.002), image), expected, 0.002);
      if (!kernel.equals("exponential")) {
        assertKept(filtered(filter.withMethod(Method.FOURIER), image), expected, 0.05);
      }
    }
  }

  /** Such a kernel pulls a lone pixel far, which magnifies every error in the weights. */
  @ParameterizedTest
  @CsvSource({"cauchy,3", "cauchy,5", "cauchy,8", "root,5", "exponential,5"})
  void aLongTailKeepsThePromiseAtALonePixel(String kernel, double sigma) {
    DoubleUnaryOperator shape = SHAPES.get(kernel);
    BilateralFilter filter =
        BilateralFilter.of(sigma, 1)
            .withRangeKernel(
                kernel.equals("root") ? RangeKernel.of(shape) : RangeKernel.named(kernel));
    for (int height : new int[] {7, 13, 20, 45, 90}) {
      int place = 15 + height % 5;
      Img<FloatType> image = Images.of(p -> p[0] == place && p[1] == place ? height : 0, 36, 36);
      double[] expected =
          Definition.bilateral(
              image,
              image,
              x -> Math.exp(-(x[0] * x[0] + x[1] * x[1]) / (2 * sigma * sigma)),
              shape);
      assertKept(filtered(filter, image), expected, 0.05);
      assertKept(filtered(filter.withMethod(Method.GRID), image), expected, 0.05);
      if (!kernel.equals("exponential")) {
        assertKept(filtered(filter.withMethod(Method.FOURIER), image), expected, 0.05);
      }
    }
  }

  @Test
  void aWideWindowWithASmoothKernelIsSummedInConstantTime() {
    Img<FloatType> image = Images.noise(3, 300, 300);
    assertThat(
            BilateralFilter.of(30, 40).withRangeKernel(RangeKernel.cauchy()).plan(image).method())
        .isIn("fourier", "grid");
    assertThat(BilateralFilter.of(30, 40).withWindow(SpatialKernel.box()).plan(image).method())
        .isEqualTo("fourier");
  }

  @Test
  void tukeysKernelIsSummedInConstantTimeToo() {
    BilateralFilter filter = BilateralFilter.of(30, 40).withRangeKernel(RangeKernel.tukey());
    assertThat(filter.plan(Images.noise(3, 300, 300)).method()).isIn("fourier", "grid");
  }

  @ParameterizedTest
  @CsvSource({"gaussian", "exponential", "cauchy", "tukey"})
  void extremeRangeSigmasGetTheirAnswersWithoutSummingWindows(String kernel) {
    Img<FloatType> image = Images.map(new FloatType(), Images.noise(6, 44, 40), v -> v / 7);
    double[] blurred =
        Definition.bilateral(
            image, image, x -> Math.exp(-(x[0] * x[0] + x[1] * x[1]) / 800.0), t -> 1);
    for (double range : new double[] {1e30, 1e200, 1e-30, 1e-200}) {
      BilateralFilter filter =
          BilateralFilter.of(20, range).withRangeKernel(RangeKernel.named(kernel));
      if (range > 1) {
        assertKept(filtered(filter, image), blurred, 0.05 * 255 / 7 / 10);
      } else {
        assertThat(filtered(filter, image)).isEqualTo(Images.values(image));
      }
      assertThat(filter.plan(image).figures().get("terms")).isLessThan(100);
    }
  }

  @Test
  void aWindowMayBeAnySymmetricFunction() {
    Img<FloatType> image = Images.noise(4, 25, 20);
    SpatialKernel diagonal = SpatialKernel.of(x -> 2 / (1 + Math.abs(x[0] - x[1])), 1.5);
    double[] expected =
        Definition.bilateral(
            image,
            image,
            x ->
                Math.max(Math.abs(x[0]), Math.abs(x[1])) <= 3
                    ? 1 / (1 + Math.abs(x[0] - x[1]) / 2.0)
                    : 0,
            t -> Math.exp(-t * t / 3200));
    for (Method method : new Method[] {Method.AUTO, Method.EXACT}) {
      assertKept(
          filtered(BilateralFilter.of(2, 40).withWindow(diagonal).withMethod(method), image),
          expected,
          2);
    }
    double[] cone =
        Definition.bilateral(
            image,
            image,
            x -> Math.max(0, 1 - Math.hypot(x[0], x[1]) / 4),
            t -> Math.exp(-t * t / 3200));
    assertKept(
        filtered(BilateralFilter.of(4, 40).withWindow(SpatialKernel.radial(r -> 1 - r, 1)), image),
        cone,
        2);
  }

  @Test
  void unfitKernelsAndMethodsAreRefused() {
    Img<FloatType> image = Images.noise(5, 9, 9);
    BilateralFilter filter = BilateralFilter.of(2, 40);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filtered(filter.withRangeKernel(RangeKernel.of(Math::cos)), image))
        .withMessageContaining("not negative");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filtered(filter.withWindow(SpatialKernel.of(x -> 2 + x[0], 1)), image))
        .withMessageContaining("symmetric");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> filtered(filter.withWindow(SpatialKernel.box()).withMethod(Method.GRID), image))
        .withMessageContaining("choose auto");
  }
}
