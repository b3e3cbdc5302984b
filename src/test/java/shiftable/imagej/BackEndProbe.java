package shiftable.imagej;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import shiftable.BilateralFilter;
import shiftable.Denoiser;
import shiftable.Filter;
import shiftable.Method;
import shiftable.NonLocalMeans;
import shiftable.SpatialFilter;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.BackEnd.Use;
import shiftable.kernel.RangeKernel;
import shiftable.testing.Images;

/**
 * Prints the back end, and a hash of several filters' results. With an argument, it warms up first.
 */
public final class BackEndProbe {
  private BackEndProbe() {}

  public static void main(String[] args) {
    String loops = "cold";
    if (args.length > 0) {
      boolean all =
          Arrays.stream(Use.values())
              .allMatch(
                  use ->
                      IntStream.range(0, 6)
                          .anyMatch(attempt -> BackEnd.current().isFast(use, 1L << 50)));
      loops = all ? "compiled" : "slow";
    }
    Random random = new Random(1);
    Img<UnsignedShortType> image =
        Images.of(
            new UnsignedShortType(),
            p -> p[0] + (p[1] > 40 ? 60 : 0) + random.nextInt(40),
            171,
            83);
    Img<UnsignedShortType> colour =
        Images.of(new UnsignedShortType(), p -> random.nextInt(90), 45, 30, 3);
    BilateralFilter joint = BilateralFilter.of(5, 30).withJointChannels();
    StringBuilder hashes = new StringBuilder();
    for (Filter filter :
        Arrays.asList(
            BilateralFilter.of(1.5, 30).withJointChannels(),
            joint,
            joint.withMethod(Method.GRID))) {
      hashes.append(' ').append(Arrays.hashCode(Images.filtered(filter, colour)));
    }
    for (Filter filter :
        Arrays.asList(
            BilateralFilter.of(2, 20),
            BilateralFilter.of(2, 20).withGuide(image),
            BilateralFilter.of(6, 20).withMethod(Method.FOURIER),
            BilateralFilter.of(6, 20).withMethod(Method.GRID),
            BilateralFilter.of(2, 20).withRangeKernel(RangeKernel.cauchy()),
            BilateralFilter.of(6, 20).withRangeKernel(RangeKernel.tukey()).withMethod(Method.GRID),
            Denoiser.create(),
            SpatialFilter.gaussian(4),
            NonLocalMeans.of(12).withPatch(4).withSearch(3))) {
      Img<UnsignedShortType> rounded = image.copy();
      filter.apply(image, rounded);
      hashes
          .append(' ')
          .append(
              Arrays.deepHashCode(
                  new double[][] {Images.filtered(filter, image), Images.values(rounded)}));
    }
    System.out.print(BackEnd.current().name() + " " + loops + hashes);
  }
}
