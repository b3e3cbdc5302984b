package shiftable.imagej;

import static shiftable.command.internal.Hyperstack.C;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Collections;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import shiftable.Progress;
import shiftable.command.internal.MeasureCommand;
import shiftable.internal.Numbers;

/** Numbers found in an image, by channel (counted from 0) and name, and their Results rows. */
final class Estimates {
  private Estimates() {}

  /** Measures the selected pixels of some planes. */
  static Map<Integer, Map<?, Double>> measure(
      MacroRequest request, Planes source, Progress progress) {
    MeasureCommand command = (MeasureCommand) request.command();
    Mask mask = new Mask(source.image());
    RandomAccessibleInterval<? extends RealType<?>> pixels = source.pixels();
    Interval part = mask.crop(request.part(source));
    double[] values =
        command.measure(
            mask.isRectangle() ? Views.interval(pixels, part) : masked(pixels, mask, part),
            source.axes(),
            progress);
    Map<Integer, Map<?, Double>> rows = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      rows.put((int) part.min(C) + i, Collections.singletonMap(command.quantity(), values[i]));
    }
    return rows;
  }

  /** Shows the pixels outside the selection as missing. */
  private static RandomAccessibleInterval<FloatType> masked(
      RandomAccessibleInterval<? extends RealType<?>> pixels, Mask mask, Interval part) {
    return Views.interval(
        new FunctionRandomAccessible<FloatType>(
            part.numDimensions(),
            () -> {
              RandomAccess<? extends RealType<?>> access = pixels.randomAccess();
              return (at, value) ->
                  value.set(
                      mask.contains(at.getIntPosition(0), at.getIntPosition(1))
                          ? access.setPositionAndGet(at).getRealFloat()
                          : Float.NaN);
            },
            FloatType::new),
        part);
  }

  /** A line for each channel. */
  static String describe(Map<Integer, Map<?, Double>> rows) {
    StringJoiner lines = new StringJoiner("\n");
    rows.forEach(
        (channel, values) -> lines.add("Channel " + (channel + 1) + ": " + Numbers.pairs(values)));
    return lines.toString();
  }

  static void addToResults(ImagePlus image, Map<Integer, Map<?, Double>> rows) {
    ResultsTable table = ResultsTable.getResultsTable();
    rows.forEach(
        (channel, values) -> {
          table.incrementCounter();
          table.addLabel(image.getTitle());
          table.addValue("Channel", channel + 1);
          values.forEach((name, value) -> table.addValue(name.toString(), value));
        });
    table.show("Results");
  }
}
