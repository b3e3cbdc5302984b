package shiftable.benchmark.denoising;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import shiftable.Filter;
import shiftable.SpatialFilter;
import shiftable.cli.internal.io.Input;
import shiftable.cli.internal.io.image.FilePixels;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

/** A noisy image and its truth. */
final class Pair {
  private static final String NOISY = ".noisy.tif";
  private static final double[] SIGMAS =
      DoubleStream.iterate(0.3, sigma -> 1.05 * sigma).limit(70).toArray();

  final String name;
  final Img<FloatType> noisy;
  final Img<FloatType> truth;

  Pair(String name, Img<FloatType> noisy, Img<FloatType> truth) {
    this.name = name;
    this.noisy = noisy;
    this.truth = truth;
  }

  /** The files NAME.noisy.tif and NAME.truth.tif of a folder. */
  static List<Pair> in(Path folder) {
    return files(folder, NOISY).stream()
        .map(
            file -> {
              String name = file.getFileName().toString().replace(NOISY, "");
              return new Pair(name, read(file), read(folder.resolve(name + ".truth.tif")));
            })
        .collect(Collectors.toList());
  }

  /** The files of a folder whose names end in some way, in the order of their names. */
  static List<Path> files(Path folder, String ending) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(ending))
          .sorted()
          .collect(Collectors.toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Img<FloatType> read(Path file) {
    try (FilePixels pixels = new FilePixels(Input.open(file))) {
      return Images.as(new FloatType(), Views.dropSingletonDimensions(pixels.image()));
    }
  }

  double psnr(Filter filter) {
    return Noisy.psnr(Images.filtered(filter, noisy), truth);
  }

  /** The Gaussian blur that comes closest to the truth. */
  Filter bestBlur() {
    int low = 0;
    int high = SIGMAS.length - 1;
    while (low < high) {
      int middle = (low + high) / 2;
      if (psnr(blur(middle)) < psnr(blur(middle + 1))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return blur(low);
  }

  private static Filter blur(int step) {
    return SpatialFilter.gaussian(SIGMAS[step]);
  }
}
