package shiftable.cli.internal.io;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One directory of a TIFF file, as TwelveMonkeys parses it, with typed access to its tags. */
final class TiffTags {
  final Path file;
  final long fileSize;
  final ByteOrder order;

  /** The directory's place in the file, from 0. */
  final int index;

  private final Directory directory;

  private TiffTags(Path file, FileImageStream stream, int index, Directory directory) {
    this.file = file;
    this.fileSize = stream.size();
    this.order = stream.getByteOrder();
    this.index = index;
    this.directory = directory;
  }

  /** All directories of a file. */
  static List<TiffTags> read(Path file) throws IOException {
    FileImageStream stream = new FileImageStream(file);
    CompoundDirectory directories = (CompoundDirectory) new TIFFReader().read(stream);
    checkChainEnds(stream, directories.directoryCount());
    List<TiffTags> all = new ArrayList<>();
    for (int i = 0; i < directories.directoryCount(); i++) {
      all.add(new TiffTags(file, stream, i, directories.getDirectory(i)));
    }
    return all;
  }

  /** TwelveMonkeys stops silently at a directory that the file has lost. */
  private static void checkChainEnds(FileImageStream stream, int directories) throws IOException {
    stream.seek(2);
    boolean big = stream.readUnsignedShort() == TIFF.BIGTIFF_MAGIC;
    stream.seek(big ? 8 : 4);
    long next = big ? stream.readLong() : stream.readUnsignedInt();
    for (int i = 0; i < directories; i++) {
      stream.seek(next);
      stream.skipBytes(big ? 20 * stream.readLong() : 12L * stream.readUnsignedShort());
      next = big ? stream.readLong() : stream.readUnsignedInt();
    }
    if (next != 0) {
      throw new EOFException();
    }
  }

  boolean has(int tag) {
    return directory.getEntryById(tag) != null;
  }

  int count(int tag) {
    Entry entry = directory.getEntryById(tag);
    return entry == null ? 0 : entry.valueCount();
  }

  /** A tag's first value. */
  long number(int tag, long otherwise) {
    long[] values = numbers(tag);
    return values.length == 0 ? otherwise : values[0];
  }

  /** A tag's values; none if it is absent. */
  long[] numbers(int tag) {
    Object value = value(tag);
    if (value instanceof Number) {
      return new long[] {((Number) value).longValue()};
    }
    long[] values = new long[value == null ? 0 : Array.getLength(value)];
    Arrays.setAll(values, i -> Array.getLong(value, i));
    return values;
  }

  /** A tag's fraction; NaN if it is absent. */
  double fraction(int tag) {
    Object value = value(tag);
    return value instanceof Number ? ((Number) value).doubleValue() : Double.NaN;
  }

  byte[] bytes(int tag) {
    Object value = value(tag);
    return value instanceof byte[] ? (byte[]) value : new byte[0];
  }

  /** The ImageDescriptions. Micro-Manager writes two: OME's and ImageJ's. */
  List<String> descriptions() {
    List<String> texts = new ArrayList<>();
    for (Entry entry : directory) {
      if (entry.getIdentifier().equals(TIFF.TAG_IMAGE_DESCRIPTION)) {
        Object value = checked(entry.getValue());
        if (value instanceof String[]) {
          texts.add(String.join("\n", (String[]) value));
        } else if (value instanceof String) {
          texts.add((String) value);
        }
      }
    }
    return texts;
  }

  private @Nullable Object value(int tag) {
    Entry entry = directory.getEntryById(tag);
    return entry == null ? null : checked(entry.getValue());
  }

  /** TwelveMonkeys gives an exception in place of a value that lies beyond the file's end. */
  private Object checked(Object value) {
    if (value instanceof EOFException) {
      throw FileProblem.cutOff(file);
    }
    return value;
  }
}
