package shiftable.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

class EstimatesTest {
  private final ResultsTable table = ResultsTable.getResultsTable();

  @BeforeEach
  void clearResults() {
    table.reset();
  }

  /** Two channels and two slices, black but for a spot of 10, 20, 30 and 40 in a corner. */
  private static ImagePlus spots() {
    ImagePlus image = IJ.createImage("spots", "16-bit black", 20, 20, 4);
    image.setDimensions(2, 2, 1);
    for (int slice = 0; slice < 4; slice++) {
      image.getStack().setVoxel(2, 2, slice, 10 * (slice + 1));
    }
    return image;
  }

  @Test
  void eachMeasuredChannelGetsARow() {
    ImagePlus image = spots();
    image.setPosition(2, 1, 1);
    Macros.run("local-range", image, "radius=2");
    Macros.run("local-range", image, "radius=2 stack");

    assertThat(table.getColumn("Channel")).containsExactly(2, 1, 2);
    assertThat(table.getColumn("T")).containsExactly(20, 30, 40);
    assertThat(table.getLabel(2)).isEqualTo("spots");
    assertThat(image.changes).isFalse();
  }

  @Test
  void theNoiseModelStandsBesideTheLevel() {
    double[] counts = Images.values(Noisy.poisson(Images.of(p -> 5 + p[0], 128, 128), 3, 100));
    Macros.run("noise", new ImagePlus("cells", new FloatProcessor(128, 128, counts)), "");
    assertThat(table.getValue("Gain", 0)).isCloseTo(3, withinPercentage(10));
    assertThat(table.getValue("Offset", 0)).isCloseTo(100, within(10.0));
    assertThat(table.getValue("Correlation X", 0)).isZero();
    assertThat(table.getValue("Total SD", 0)).isEqualTo(table.getValue("Noise SD", 0));
  }

  @Test
  void onlySelectedPixelsCount() {
    ImagePlus image = spots();
    image.getStack().setVoxel(10, 10, 0, 3);
    for (Roi roi :
        new Roi[] {new Roi(2, 2, 16, 16), new Roi(3, 3, 16, 16), new OvalRoi(2, 2, 16, 16)}) {
      image.setRoi(roi);
      Macros.run("local-range", image, "radius=2");
    }
    assertThat(table.getColumn("T")).containsExactly(10, 3, 3);
  }
}
