package shiftable.benchmark.bilateral;

import ij.gui.Plot;
import java.awt.Color;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.StringJoiner;
import javax.imageio.ImageIO;

/** A picture of time against σs, on logarithmic axes. */
final class TimePlot {
  private final Plot plot = new Plot("", "Spatial sigma (pixels)", "Time for 1024 x 1024 (ms)");
  private final StringJoiner legend = new StringJoiner("\n");
  private final double[] sigmas;

  TimePlot(double[] sigmas) {
    this.sigmas = sigmas.clone();
    plot.setFrameSize(620, 340);
    plot.setAxisXLog(true);
    plot.setAxisYLog(true);
    plot.setLimits(0.9, 110, 1, 3000);
    plot.setLineWidth(2);
  }

  /** Adds a curve, which may end before the last sigma. */
  TimePlot add(String name, Color colour, double[] millis) {
    plot.setColor(colour, colour);
    plot.add("connected circle", Arrays.copyOf(sigmas, millis.length), millis);
    legend.add(name);
    return this;
  }

  void write(File png) {
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    plot.addLegend(legend.toString(), "top-right");
    try {
      ImageIO.write(plot.getProcessor().getBufferedImage(), "png", png);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
