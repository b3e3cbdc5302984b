package shiftable.cli.internal.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * ImageJ's private TIFF tags: typed blocks of bytes for the Info text, slice labels, look-up
 * tables, ROIs and more. All but the Info text pass through unread, so a result is written in the
 * byte order of its blocks.
 */
final class ImageJBlocks {
  static final ImageJBlocks NONE = new ImageJBlocks(ByteOrder.LITTLE_ENDIAN, new LinkedHashMap<>());
  static final int LENGTHS_TAG = 50838;
  static final int BYTES_TAG = 50839;
  private static final int MAGIC = 0x494a494a; // "IJIJ"
  private static final int INFO = 0x696e666f; // "info"

  final ByteOrder order;
  private final Map<Integer, List<byte[]>> byType;

  private ImageJBlocks(ByteOrder order, Map<Integer, List<byte[]>> byType) {
    this.order = order;
    this.byType = byType;
  }

  /** The blocks of a file; none where they are absent or do not add up, as in ImageJ. */
  static ImageJBlocks read(TiffTags tags) {
    long[] lengths = tags.numbers(LENGTHS_TAG);
    byte[] bytes = tags.bytes(BYTES_TAG);
    ByteBuffer header = ByteBuffer.wrap(bytes).order(tags.order);
    if (lengths.length == 0 || bytes.length < 4 || header.getInt() != MAGIC) {
      return NONE;
    }
    Map<Integer, List<byte[]>> byType = new LinkedHashMap<>();
    long start = lengths[0];
    int next = 1;
    while (header.position() + 8 <= Math.min(lengths[0], bytes.length)) {
      List<byte[]> blocks = byType.computeIfAbsent(header.getInt(), type -> new ArrayList<>());
      for (int count = header.getInt(); count > 0; count--) {
        if (next == lengths.length || start + lengths[next] > bytes.length) {
          return NONE;
        }
        byte[] block = new byte[(int) lengths[next++]];
        System.arraycopy(bytes, (int) start, block, 0, block.length);
        blocks.add(block);
        start += block.length;
      }
    }
    return new ImageJBlocks(tags.order, byType);
  }

  /** The same with a line added to the text of Image &gt; Show Info. */
  ImageJBlocks withInfo(String line) {
    Charset charset =
        order.equals(ByteOrder.BIG_ENDIAN) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    List<byte[]> old = byType.getOrDefault(INFO, Collections.emptyList());
    String text = old.isEmpty() ? "" : new String(old.get(0), charset);
    text += (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + line + "\n";
    Map<Integer, List<byte[]>> changed = new LinkedHashMap<>(byType);
    changed.put(INFO, Collections.singletonList(text.getBytes(charset)));
    return new ImageJBlocks(order, changed);
  }

  /** The header, then every block. */
  List<byte[]> pieces() {
    ByteBuffer header = ByteBuffer.allocate(4 + 8 * byType.size()).order(order).putInt(MAGIC);
    List<byte[]> pieces = new ArrayList<>();
    pieces.add(header.array());
    byType.forEach(
        (type, blocks) -> {
          header.putInt(type).putInt(blocks.size());
          pieces.addAll(blocks);
        });
    return pieces;
  }
}
