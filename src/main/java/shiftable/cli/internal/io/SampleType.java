package shiftable.cli.internal.io;

import java.nio.ByteBuffer;
import java.util.function.Supplier;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.DoubleArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.IntArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;

/** The type of a stored value, and its passage between a file's bytes and a Java array. */
public enum SampleType {
  /** One bit in a file, a byte of 0 or 1 in memory. */
  BIT(1, 1, UnsignedByteType::new),
  UINT8(1, 1, UnsignedByteType::new),
  INT8(1, 2, ByteType::new),
  UINT16(2, 1, UnsignedShortType::new),
  INT16(2, 2, ShortType::new),
  UINT32(4, 1, UnsignedIntType::new),
  INT32(4, 2, IntType::new),
  FLOAT32(4, 3, FloatType::new),
  FLOAT64(8, 3, DoubleType::new);

  private final int bytes;
  private final int tiffFormat;

  @SuppressWarnings("ImmutableEnumChecker") // a constructor reference has no state
  private final Supplier<RealType<?>> factory;

  SampleType(int bytes, int tiffFormat, Supplier<RealType<?>> factory) {
    this.bytes = bytes;
    this.tiffFormat = tiffFormat;
    this.factory = factory;
  }

  /** Bytes a value in memory. */
  public int bytes() {
    return bytes;
  }

  /** Whether ImageJ without Bio-Formats shows a TIFF of this type with its true values. */
  public boolean opensInImageJ() {
    return this != INT8 && this != UINT32 && this != FLOAT64;
  }

  /** Bits a value in a file. */
  int bits() {
    return this == BIT ? 1 : 8 * bytes;
  }

  /** TIFF's SampleFormat: 1 unsigned, 2 signed, 3 floating point. */
  int tiffFormat() {
    return tiffFormat;
  }

  /** The ImgLib2 type; each one is both native and real, whatever the caller names it. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  <T extends NativeType<T> & RealType<T>> T imgLibType() {
    return (T) factory.get();
  }

  /** The values that remain in {@code source}, in its byte order. */
  ArrayDataAccess<?> decode(ByteBuffer source) {
    int count = source.remaining() / bytes;
    if (this == FLOAT32) {
      float[] values = new float[count];
      source.asFloatBuffer().get(values);
      return new FloatArray(values);
    } else if (this == FLOAT64) {
      double[] values = new double[count];
      source.asDoubleBuffer().get(values);
      return new DoubleArray(values);
    } else if (bytes == 4) {
      int[] values = new int[count];
      source.asIntBuffer().get(values);
      return new IntArray(values);
    } else if (bytes == 2) {
      short[] values = new short[count];
      source.asShortBuffer().get(values);
      return new ShortArray(values);
    }
    byte[] values = new byte[count];
    source.duplicate().get(values);
    return new ByteArray(values);
  }

  /** Copies one of the {@code samples} interleaved samples of each pixel to {@code one}. */
  void pick(ByteBuffer interleaved, int sample, int samples, byte[] one) {
    for (int b = 0; b < bytes; b++) {
      for (int i = b, at = sample * bytes + b; i < one.length; i += bytes, at += samples * bytes) {
        one[i] = interleaved.get(at);
      }
    }
  }

  /** The inverse of {@link #pick}. */
  void interleave(byte[] one, int sample, int samples, byte[] interleaved) {
    for (int b = 0; b < bytes; b++) {
      for (int i = b, at = sample * bytes + b; i < one.length; i += bytes, at += samples * bytes) {
        interleaved[at] = one[i];
      }
    }
  }

  /** Puts a part of a primitive array at {@code target}'s position, which does not move. */
  static void encode(Object array, int from, int count, ByteBuffer target) {
    if (array instanceof float[]) {
      target.asFloatBuffer().put((float[]) array, from, count);
    } else if (array instanceof double[]) {
      target.asDoubleBuffer().put((double[]) array, from, count);
    } else if (array instanceof int[]) {
      target.asIntBuffer().put((int[]) array, from, count);
    } else if (array instanceof short[]) {
      target.asShortBuffer().put((short[]) array, from, count);
    } else {
      target.duplicate().put((byte[]) array, from, count);
    }
  }
}
