package shiftable.cli.internal.io;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.function.ToDoubleFunction;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** Makes and reads image files for tests. Positions are x, y, channel, z and time. */
public final class ImageFiles {
  private ImageFiles() {}

  /** A file that {@code formats/make.py} wrote. */
  public static Path fixture(String name) {
    try {
      return Paths.get(ImageFiles.class.getResource("/shiftable/cli/formats/" + name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Writes a file whose values are a function of the position. */
  public static Path write(Path file, Layout layout, ToDoubleFunction<long[]> values) {
    return write(file, layout, new Metadata(), values);
  }

  /** The same with metadata. */
  public static Path write(
      Path file, Layout layout, Metadata metadata, ToDoubleFunction<long[]> values) {
    try (Output output = new Output(file, layout, metadata, "made by a test")) {
      output.write(part(layout, new FinalInterval(layout.dimensions()), values));
      output.finish(Existing.REPLACE);
    }
    return file;
  }

  static Part part(Layout layout, Interval box, ToDoubleFunction<long[]> values) {
    Part part = Part.of(Paths.get("test"), layout.type(), box);
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(part.image()).localizingCursor();
    while (cursor.hasNext()) {
      cursor.next().setReal(values.applyAsDouble(cursor.positionAsLongArray()));
    }
    return part;
  }

  /** All values of a file, x fastest. */
  public static double[] read(Path file) {
    try (Pixels pixels = new Pixels(ImageFile.open(file))) {
      return flat(pixels.image());
    }
  }

  /** All values of a function, x fastest. */
  public static double[] flat(Layout layout, ToDoubleFunction<long[]> values) {
    Layout doubles = layout.withType(SampleType.FLOAT64);
    return flat(part(doubles, new FinalInterval(layout.dimensions()), values).image());
  }

  /** All values of an image, x fastest. */
  public static double[] flat(RandomAccessibleInterval<? extends RealType<?>> image) {
    double[] values = new double[(int) Intervals.numElements(image)];
    int i = 0;
    for (RealType<?> value : Views.flatIterable(image)) {
      values[i++] = value.getRealDouble();
    }
    return values;
  }
}
