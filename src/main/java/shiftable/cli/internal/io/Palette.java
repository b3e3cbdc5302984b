package shiftable.cli.internal.io;

import java.awt.Rectangle;
import java.awt.image.IndexColorModel;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The colours of an indexed image: grey if all of them are, else RGB; with alpha if any has it. */
final class Palette {
  /** ImageJ's Fire, Spectrum and Ice step by 2 to 6 on average; a quantised photograph by tens. */
  private static final int LARGEST_MEAN_STEP_OF_A_RAMP = 12;

  private final int[] argb;
  private final boolean rgb;
  private final boolean alpha;

  private Palette(int[] argb) {
    this.argb = argb;
    this.rgb = Arrays.stream(argb).anyMatch(c -> (c & 0xffffff) != (c & 0xff) * 0x010101);
    this.alpha = Arrays.stream(argb).anyMatch(c -> c >>> 24 != 0xff);
  }

  static Palette of(IndexColorModel model) {
    int[] argb = new int[model.getMapSize()];
    model.getRGBs(argb);
    return new Palette(argb);
  }

  /** From TIFF's ColorMap: all reds, all greens, all blues, in 16 bits or (wrongly) in 8. */
  static Palette of(long[] colorMap) {
    int shift = Arrays.stream(colorMap).anyMatch(value -> value > 255) ? 8 : 0;
    int[] argb = new int[colorMap.length / 3];
    for (int i = 0; i < argb.length; i++) {
      argb[i] = 0xff;
      for (int colour = 0; colour < 3; colour++) {
        argb[i] = (argb[i] << 8) | (int) (colorMap[colour * argb.length + i] >> shift);
      }
    }
    return new Palette(argb);
  }

  /** Whether neighbouring entries look alike, as in a look-up table for intensities. */
  boolean isRamp() {
    int steps = 0;
    for (int i = 1; i < argb.length; i++) {
      for (int shift = 0; shift < 24; shift += 8) {
        steps += Math.abs(((argb[i] >> shift) & 0xff) - ((argb[i - 1] >> shift) & 0xff));
      }
    }
    return steps <= LARGEST_MEAN_STEP_OF_A_RAMP * argb.length;
  }

  /** The layout of what a plane of indices shows. */
  Layout shown(Layout indices) {
    return indices
        .withType(SampleType.UINT8)
        .with(Layout.CHANNEL, samples())
        .withColour(rgb, alpha);
  }

  /** What a page of indices shows. */
  Page shown(Page indices) {
    return new Page() {
      @Override
      public int samples() {
        return Palette.this.samples();
      }

      @Override
      public boolean isEncoded() {
        return indices.isEncoded();
      }

      @Override
      public Page decoded() {
        return shown(indices.decoded());
      }

      @Override
      public ByteBuffer read(Rectangle area) {
        return ByteBuffer.wrap(colours(indices.read(area).array()));
      }
    };
  }

  private int samples() {
    return (rgb ? 3 : 1) + (alpha ? 1 : 0);
  }

  private byte[] colours(byte[] indices) {
    byte[] colours = new byte[indices.length * samples()];
    int at = 0;
    for (byte index : indices) {
      int colour = argb[Math.min(index & 0xff, argb.length - 1)];
      if (rgb) {
        colours[at++] = (byte) (colour >> 16);
        colours[at++] = (byte) (colour >> 8);
      }
      colours[at++] = (byte) colour;
      if (alpha) {
        colours[at++] = (byte) (colour >> 24);
      }
    }
    return colours;
  }
}
