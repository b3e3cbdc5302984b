package shiftable.internal.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.Loops;
import shiftable.internal.simd.PairLoops;

/**
 * A block's channels beside copies that are moved by one offset within the layers, so that {@code
 * here[z][i]} and {@code there[z + depth][i]} are a pair of pixels.
 */
public final class Pairs {
  private final PairLoops loops;
  private final Layers layers;
  private final List<Channel> channels = new ArrayList<>();
  private final @Nullable Channel presence;
  private final float[] overlap;
  private final float[] valid;
  private final int length;

  /** The starts and ends of the runs in which {@link #overlap} is 0. */
  private int[] gaps = {};

  /** {@code present} is 1 or 0 for each pixel of the block, or null if none is missing. */
  public Pairs(Layers layers, float @Nullable [] present) {
    this.layers = layers;
    loops = BackEnd.current().pairs((long) layers.count() * layers.length());
    length = layers.length();
    overlap = layers.layer();
    valid = layers.layer();
    presence = present == null ? null : new Channel(layers, present);
    if (presence != null) {
      channels.add(presence);
    }
  }

  public Layers layers() {
    return layers;
  }

  /** The loops for these pairs. */
  public PairLoops loops() {
    return loops;
  }

  /** Adds a channel of finite values, indexed as the block is. */
  public Channel add(float[] values) {
    Channel channel = new Channel(layers, values);
    channels.add(channel);
    return channel;
  }

  /** Moves the copies to an offset within the layers. */
  void moveTo(int[] offset) {
    gaps = layers.gaps(offset);
    Arrays.fill(overlap, 0, length, 1f);
    clearGaps(overlap);
    int shift = layers.shift(offset);
    for (Channel channel : channels) {
      for (int z = 0; z < channel.here.length; z++) {
        Loops.copyShifted(channel.here[z], shift, channel.there[z], length);
      }
    }
  }

  public boolean hasMissing() {
    return presence != null;
  }

  /** 1 where both pixels of a pair are within their layers, else 0. */
  public float[] overlap() {
    return overlap;
  }

  /** 1 where both pixels of a pair exist, else 0. The array is good until the next call. */
  public float[] valid(int z, int depth) {
    if (presence == null) {
      return overlap;
    }
    Loops.multiply(valid, overlap, presence.here[z], length);
    Loops.multiply(valid, valid, presence.there[z + depth], length);
    return valid;
  }

  /** Makes finite weights 0 where the latest answer of {@link #valid} is. */
  public void dropInvalid(float[] weights) {
    if (presence == null) {
      clearGaps(weights);
    } else {
      Loops.multiply(weights, weights, valid, length);
    }
  }

  private void clearGaps(float[] layer) {
    for (int k = 0; k < gaps.length; k += 2) {
      for (int i = gaps[k]; i != gaps[k + 1]; i++) {
        layer[i] = 0;
      }
    }
  }

  /** One image's layers. Where a pair is not valid, {@code there} holds some finite value. */
  public static final class Channel {
    /** The layers as they are. */
    public final float[][] here;

    /** The moved copies. */
    public final float[][] there;

    private Channel(Layers layers, float[] values) {
      here = layers.split(values);
      there = layers.layers(here.length);
    }
  }
}
