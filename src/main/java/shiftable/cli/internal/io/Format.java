package shiftable.cli.internal.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The file formats, told by a file's name or by its first bytes. */
public enum Format {
  TIFF("tif|tiff|btf|tf2|tf8", "(II[*+]\0|MM\0[*+])"),
  PNG("png", "\211PNG"),
  JPEG("jpg|jpeg", "\377\330\377.");

  /** Formats of microscope makers. Some are TIFF inside, but with axes that only they describe. */
  private static final String VENDOR_EXTENSIONS =
      "czi|lsm|zvi|nd2|lif|lof|oib|oif|oir|vsi|ims|dv|r3d|svs|ndpi|scn|mrxs|qptiff|dm3|dm4|mrc"
          + "|ics|dcm|sld|flex|c01";

  private final String extensions;
  private final String signature;

  Format(String extensions, String signature) {
    this.extensions = extensions;
    this.signature = signature;
  }

  /** The format that a file's extension stands for, in upper or lower case. */
  public static @Nullable Format ofName(Path file) {
    for (Format format : values()) {
      if (extension(file).matches(format.extensions)) {
        return format;
      }
    }
    return null;
  }

  /**
   * The format in which a file of this name is written.
   *
   * @throws FileProblem if its extension stands for none
   */
  public static Format ofOutput(Path file) {
    Format format = ofName(file);
    if (format == null) {
      throw new FileProblem(file, "cannot write this format; end the name in .tif, .png or .jpg");
    }
    return format;
  }

  /** Whether a file is named like an image, be it one that only Bio-Formats reads. */
  public static boolean isImageName(Path file) {
    return ofName(file) != null || isVendorName(file) || extension(file).matches("stk|gif|bmp");
  }

  /** The part of a file's name after the last dot, in lower case. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** Whether this format can store an image of the given layout. */
  public boolean holds(Layout layout, Metadata metadata) {
    if (this == TIFF) {
      return true;
    }
    boolean onePicture =
        layout.size(Layout.Z) * layout.size(Layout.TIME) == 1
            && layout.colourChannels() == (layout.isRgb() ? 3 : 1)
            && !metadata.minIsWhite
            && !metadata.premultipliedAlpha;
    if (this == JPEG) {
      return onePicture && layout.type() == SampleType.UINT8 && !layout.hasAlpha();
    }
    return onePicture && (layout.type() == SampleType.UINT8 || layout.type() == SampleType.UINT16);
  }

  static boolean isVendorName(Path file) {
    return extension(file).matches(VENDOR_EXTENSIONS);
  }

  static @Nullable Format ofContent(byte[] firstFourBytes) {
    String head = new String(firstFourBytes, StandardCharsets.ISO_8859_1);
    for (Format format : values()) {
      if (head.matches("(?s)" + format.signature)) {
        return format;
      }
    }
    return null;
  }
}
