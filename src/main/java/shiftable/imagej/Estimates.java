package shiftable.imagej;

import static shiftable.command.internal.Hyperstack.C;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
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
import shiftable.NoiseProfile;
import shiftable.Progress;
import shiftable.command.internal.MeasureCommand;
import shiftable.internal.Numbers;

/** Numbers found in an image, by channel (counted from 0) and name, and their Results rows. */
final class Estimates {
  final Map<Integer, Map<?, Double>> rows = new TreeMap<>();
  final Map<Integer, NoiseProfile> models = new TreeMap<>();

  /** Measures the selected pixels of some planes. */
  Estimates(MacroRequest request, Planes source, Progress progress) {
    MeasureCommand command = (MeasureCommand) request.command();
    Mask mask = new Mask(source.image());
    RandomAccessibleInterval<? extends RealType<?>> pixels = source.pixels();
    Interval part = mask.crop(request.part(source));
    RandomAccessibleInterval<? extends RealType<?>> selected =
        mask.isRectangle() ? Views.interval(pixels, part) : masked(pixels, mask, part);
    double[] values = command.measure(selected, source.axes(), progress);
    List<NoiseProfile> noise = command.noiseModels(selected, source.axes(), progress);
    for (int i = 0; i < values.length; i++) {
      Map<String, Double> row = new LinkedHashMap<>();
      row.put(command.quantity(), values[i]);
      rows.put((int) part.min(C) + i, row);
      if (!noise.isEmpty()) {
        row.put("Total SD", noise.get(i).totalLevel());
        row.put("Gain", noise.get(i).gain());
        row.put("Offset", noise.get(i).offset());
        row.put("Correlation X", noise.get(i).correlationX());
        row.put("Correlation Y", noise.get(i).correlationY());
        models.put((int) part.min(C) + i, noise.get(i));
      }
    }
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
  String describe() {
    StringJoiner lines = new StringJoiner("\n");
    rows.forEach(
        (channel, values) -> {
          Map.Entry<?, Double> first = values.entrySet().iterator().next();
          String number = Numbers.pairs(Collections.singletonMap(first.getKey(), first.getValue()));
          // The dialog has no room for the models of several channels.
          String model = models.size() == 1 ? "\n" + models.get(channel) : "";
          lines.add("Channel " + (channel + 1) + ": " + number + model);
        });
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
