package shiftable.cli.internal.io.zarr;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shiftable.cli.internal.io.image.FileBytes;
import shiftable.cli.internal.io.image.FileProblem;
import shiftable.cli.internal.io.image.Memory;
import shiftable.internal.block.LruMap;

/** Files that each hold many chunks, and an index of where these are. */
final class Shards {
  private static final int INDEXES_KEPT = 32;
  private static final int MOST_CHUNKS = 1 << 22;

  /** The size of a chunk, and how it is coded. */
  final int[] chunk;

  final ChunkCodec codec;
  private final int[] shard;
  private final ChunkCodec indexCodec;
  private final boolean indexIsFirst;
  private final int indexBytes;
  private final Map<Path, ByteBuffer> indexes;

  Shards(Path file, JsonObject configuration, int[] shard) {
    this.shard = shard;
    chunk = Json.lengths(file, configuration, "chunk_shape");
    double count = 1;
    for (int i = 0; i < shard.length; i++) {
      if (chunk.length != shard.length || shard[i] % chunk[i] != 0) {
        throw FileProblem.damaged(file, "its chunks do not divide its shards");
      }
      count *= (double) shard[i] / chunk[i];
    }
    if (count > MOST_CHUNKS) {
      throw FileProblem.damaged(file, "a shard would have " + (long) count + " chunks");
    }
    indexBytes = 16 * (int) count;
    indexes = new LruMap<>(Math.max(1, Math.min(INDEXES_KEPT, Memory.forCache() / 4 / indexBytes)));
    codec = ChunkCodec.ofVersion3(file, configuration.get("codecs"), shard.length);
    indexCodec = ChunkCodec.ofVersion3(file, configuration.get("index_codecs"), shard.length + 1);
    indexIsFirst = Json.text(configuration.get("index_location")).equals("start");
  }

  /**
   * The stored bytes of the chunk that begins at these indices of the array; null if it is empty.
   */
  byte @Nullable [] read(Path file, int[] corner) throws IOException {
    int number = 0;
    for (int i = 0; i < shard.length; i++) {
      number = number * (shard[i] / chunk[i]) + corner[i] % shard[i] / chunk[i];
    }
    ByteBuffer index = index(file);
    long offset = index.getLong(16 * number);
    long length = index.getLong(16 * number + 8);
    return offset == -1 && length == -1 ? null : FileBytes.read(file, offset, length);
  }

  private synchronized ByteBuffer index(Path file) throws IOException {
    ByteBuffer index = indexes.get(file);
    if (index == null) {
      int length = indexBytes + indexCodec.checksumBytes();
      byte[] stored = FileBytes.read(file, indexIsFirst ? 0 : Files.size(file) - length, length);
      index = indexCodec.decode(file, stored, indexBytes);
      indexes.put(file, index);
    }
    return index;
  }
}
