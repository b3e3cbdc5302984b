package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgFactory;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.img.list.ListImgFactory;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.parallel.Parallelization;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.Unsigned12BitType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import shiftable.testing.Images;

/** What the block scheduler gives every filter. */
class SchedulingTest {
  private static final Filter FILTER = BilateralFilter.of(1.5, 30);

  /** Two blocks wide and three high. */
  private static Img<FloatType> large() {
    return Images.noise(1, 1100, 190);
  }

  private static <T extends RealType<T>> Img<T> copy(
      RandomAccessibleInterval<FloatType> image, ImgFactory<T> factory) {
    Img<T> copy = factory.create(image);
    LoopBuilder.setImages(image, copy).forEachPixel((in, out) -> out.setReal(in.get()));
    return copy;
  }

  private static float[] floats(RandomAccessibleInterval<? extends RealType<?>> image) {
    float[] result = new float[(int) image.size()];
    FILTER.apply(image, ArrayImgs.floats(result, image.dimensionsAsLongArray()));
    return result;
  }

  @Test
  void everyContainerAndOriginGivesTheSameBitsInPlace() {
    FloatType type = new FloatType();
    Img<FloatType> expected = ArrayImgs.floats(floats(large()), 1100, 190);
    for (ImgFactory<FloatType> factory :
        Arrays.asList(
            new ArrayImgFactory<>(type),
            new PlanarImgFactory<>(type),
            new CellImgFactory<>(type, 37),
            new ListImgFactory<>(type))) {
      RandomAccessibleInterval<FloatType> image =
          Views.translate(copy(large(), factory), -40, 1L << 33);
      Parallelization.runWithNumThreads(3, () -> FILTER.apply(image, image));
      assertThat(values(image)).isEqualTo(values(expected));
    }
  }

  @Test
  void aTargetMayBeAMirroredOrShiftedViewOfTheSource() {
    Img<FloatType> image = large();
    double[] expected = values(ArrayImgs.floats(floats(image), 1100, 190));
    FILTER.apply(image, Views.invertAxis(image, 1));
    assertThat(values(Views.invertAxis(image, 1))).isEqualTo(expected);

    Img<FloatType> tall = Images.noise(2, 1100, 260);
    RandomAccessibleInterval<FloatType> top = Views.interval(tall, new FinalInterval(1100, 190));
    RandomAccessibleInterval<FloatType> bottom =
        Views.interval(tall, new long[] {0, 70}, new long[] {1099, 259});
    expected = values(ArrayImgs.floats(floats(top), 1100, 190));
    FILTER.apply(top, bottom);
    assertThat(values(bottom)).isEqualTo(expected);
  }

  @Test
  void everyPixelTypeIsRoundedToNearest() {
    checkRounding(new ByteType(), -128);
    checkRounding(new ShortType(), -200);
    checkRounding(new Unsigned12BitType(), 3000);
    checkRounding(new IntType(), -100);
    checkRounding(new UnsignedIntType(), 4e9);
    checkRounding(new LongType(), -1e12);
  }

  private static <T extends RealType<T> & NativeType<T>> void checkRounding(T type, double offset) {
    Img<T> image = Images.map(type, Images.noise(3, 40, 30), v -> v + offset);
    double[] expected = filtered(FILTER, Images.as(new DoubleType(), image));
    FILTER.apply(image, image);
    assertThat(Images.worstError(values(image), expected)).isBetween(0.45, 0.501);
  }

  @Test
  void pixelsThatShareAWordAreNotLostBetweenThreads() {
    Img<Unsigned12BitType> image = Images.as(new Unsigned12BitType(), large());
    double[] expected = filtered(FILTER, image);
    Parallelization.runWithNumThreads(6, () -> FILTER.apply(image, image));
    assertThat(Images.worstError(values(image), expected)).isLessThanOrEqualTo(0.5);
  }

  @Test
  void aNarrowTargetIsClamped() {
    Img<UnsignedByteType> target = ArrayImgs.unsignedBytes(4);
    FILTER.apply(ArrayImgs.floats(new float[] {-3e9f, -500, 700, 3e30f}, 4), target);
    assertThat(values(target)).containsExactly(0, 0, 255, 255);
  }

  @Test
  void aPartGetsTheBitsOfTheWholeAndReadsOnlyItsBlocks() {
    Img<FloatType> image = large();
    Img<FloatType> whole = ArrayImgs.floats(floats(image), 1100, 190);
    RandomAccessibleInterval<FloatType> part = Views.translate(ArrayImgs.floats(300, 80), 400, 50);
    FILTER.applyToPart(image, part, Progress.NONE);
    assertThat(values(part)).isEqualTo(values(Views.interval(whole, part)));

    AtomicLong reads = new AtomicLong();
    FunctionRandomAccessible<FloatType> endless =
        new FunctionRandomAccessible<>(
            2, (position, out) -> out.set(reads.incrementAndGet() % 7), FloatType::new);
    FILTER.applyToPart(
        Views.interval(endless, new FinalInterval(1 << 20, 1 << 20)), part, Progress.NONE);
    assertThat(reads.get()).isBetween(300L * 80, 300_000L);
  }

  @Test
  void progressOnlyRisesAndEndsAfterTheLastPixelIsWritten() {
    Img<FloatType> target = ArrayImgs.floats(1100, 190);
    List<Double> seen = new ArrayList<>();
    List<double[]> atEnd = new ArrayList<>();
    FILTER.apply(
        large(),
        target,
        fraction -> {
          seen.add(fraction);
          if (fraction == 1) {
            atEnd.add(values(target));
          }
        });
    assertThat(seen).hasSizeGreaterThan(5).isSorted().endsWith(1.0);
    assertThat(atEnd).containsExactly(values(target));
  }

  @Test
  void cancellingOrInterruptingStopsTheWork() {
    List<Double> seen = new ArrayList<>();
    Progress impatient =
        new Progress() {
          @Override
          public void update(double fraction) {
            seen.add(fraction);
          }

          @Override
          public boolean isCancelled() {
            return !seen.isEmpty();
          }
        };
    assertThatThrownBy(() -> FILTER.apply(large(), large(), impatient))
        .isInstanceOf(CancellationException.class);
    assertThat(seen).allMatch(fraction -> fraction < 0.5);

    Img<FloatType> image = large();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> FILTER.apply(image, image)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(values(image)).isEqualTo(values(large()));
  }

  @Test
  void aTargetOfAnotherSizeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FILTER.apply(ArrayImgs.floats(4, 5), ArrayImgs.floats(5, 4)))
        .withMessage("The target is 5 x 4, but the image is 4 x 5.");
  }
}
