package shiftable.cli.internal.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** A TIFF directory to be written: its entries, then their longer values in the order given. */
@SuppressWarnings("ByteBufferBackingArray") // every buffer comes from ByteBuffer.allocate
final class TiffDirectory {
  private final ByteOrder order;
  private final boolean big;
  private final Map<Integer, Field> fields = new LinkedHashMap<>();

  TiffDirectory(ByteOrder order, boolean big) {
    this.order = order;
    this.big = big;
  }

  void shorts(int tag, long... values) {
    ByteBuffer bytes = buffer(2 * values.length);
    Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
    fields.put(tag, new Field(TIFF.TYPE_SHORT, values.length, bytes.array()));
  }

  void ints(int tag, long... values) {
    ByteBuffer bytes = buffer(4 * values.length);
    Arrays.stream(values).forEach(value -> bytes.putInt((int) value));
    fields.put(tag, new Field(TIFF.TYPE_LONG, values.length, bytes.array()));
  }

  /** A position or a length in the file. */
  void offset(int tag, long value) {
    fields.put(tag, new Field(big ? TIFF.TYPE_LONG8 : TIFF.TYPE_LONG, 1, word(value)));
  }

  void bytes(int tag, byte[] values) {
    fields.put(tag, new Field(TIFF.TYPE_BYTE, values.length, values));
  }

  void text(int tag, String ascii) {
    byte[] bytes = (ascii + "\0").getBytes(StandardCharsets.US_ASCII);
    fields.put(tag, new Field(TIFF.TYPE_ASCII, bytes.length, bytes));
  }

  /** The last convergent of the value's continued fraction that fits, so 1/0.3 stays 10/3. */
  void fraction(int tag, double value) {
    double[] best = {1, 0};
    double[] before = {0, 1};
    double rest = Math.max(1.0 / Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, value));
    while (true) {
      double whole = Math.floor(rest);
      double[] next = {whole * best[0] + before[0], whole * best[1] + before[1]};
      if (!(Math.max(next[0], next[1]) <= Integer.MAX_VALUE)) {
        break;
      }
      before = best;
      best = next;
      rest = 1 / (rest - whole);
    }
    byte[] bytes = buffer(8).putInt((int) best[0]).putInt((int) best[1]).array();
    fields.put(tag, new Field(TIFF.TYPE_RATIONAL, 1, bytes));
  }

  /** The length of what {@link #encode} gives, a multiple of 8. */
  int length() {
    int length = entriesLength();
    for (Field field : fields.values()) {
      length += field.bytes.length > wordBytes() ? aligned(field.bytes.length) : 0;
    }
    return length;
  }

  /** The directory as it stands at {@code position}, followed by the one at {@code next} or 0. */
  byte[] encode(long position, long next) {
    byte[] all = new byte[length()];
    Map<Integer, byte[]> entries = new TreeMap<>();
    int free = entriesLength();
    for (Map.Entry<Integer, Field> tagged : fields.entrySet()) {
      Field field = tagged.getValue();
      ByteBuffer entry = buffer(4 + 2 * wordBytes());
      entry.putShort(tagged.getKey().shortValue()).putShort(field.type).put(word(field.count));
      if (field.bytes.length > wordBytes()) {
        entry.put(word(position + free));
        System.arraycopy(field.bytes, 0, all, free, field.bytes.length);
        free += aligned(field.bytes.length);
      } else {
        entry.put(field.bytes);
      }
      entries.put(tagged.getKey(), entry.array());
    }
    ByteBuffer target = ByteBuffer.wrap(all).order(order);
    target.put(big ? word(fields.size()) : buffer(2).putShort((short) fields.size()).array());
    entries.values().forEach(target::put);
    target.put(word(next));
    return all;
  }

  /** The start of a file whose first directory follows at once. */
  byte[] fileHeader() {
    ByteBuffer header = buffer(2 * wordBytes());
    header.putShort(
        order.equals(ByteOrder.BIG_ENDIAN)
            ? TIFF.BYTE_ORDER_MARK_BIG_ENDIAN
            : TIFF.BYTE_ORDER_MARK_LITTLE_ENDIAN);
    header.putShort((short) (big ? TIFF.BIGTIFF_MAGIC : TIFF.TIFF_MAGIC));
    if (big) {
      header.putShort((short) wordBytes()).putShort((short) 0);
    }
    return header.put(word(header.capacity())).array();
  }

  private int entriesLength() {
    return aligned((big ? 8 : 2) + fields.size() * (4 + 2 * wordBytes()) + wordBytes());
  }

  private int wordBytes() {
    return big ? 8 : 4;
  }

  private byte[] word(long value) {
    return (big ? buffer(8).putLong(value) : buffer(4).putInt((int) value)).array();
  }

  private ByteBuffer buffer(int length) {
    return ByteBuffer.allocate(length).order(order);
  }

  private static int aligned(int length) {
    return (length + 7) & -8;
  }

  private static final class Field {
    final short type;
    final int count;
    final byte[] bytes;

    Field(short type, int count, byte[] bytes) {
      this.type = type;
      this.count = count;
      this.bytes = bytes;
    }
  }
}
