package shiftable.testing;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import org.junit.jupiter.api.Test;

class PhantomsTest {
  @Test
  void theTestImagesAreWhatTheGeneratorMakes() {
    assertThat(new File("test-images").list())
        .containsExactlyInAnyOrderElementsOf(Phantoms.all().keySet());
    Phantoms.all()
        .forEach(
            (name, made) -> {
              ImagePlus stored = IJ.openImage("test-images/" + name);
              assertThat(stored.getDimensions()).isEqualTo(made.getDimensions());
              for (int slice = 1; slice <= made.getStackSize(); slice++) {
                for (int channel = 0; channel < made.getProcessor().getNChannels(); channel++) {
                  assertThat(pixels(stored, slice, channel))
                      .isEqualTo(pixels(made, slice, channel));
                }
              }
            });
  }

  private static Object pixels(ImagePlus image, int slice, int channel) {
    return image.getStack().getProcessor(slice).toFloat(channel, null).getPixels();
  }
}
