package shiftable.cli.internal.io;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The XML of an OME-TIFF file: which page is which plane, and the voxel size. Where an image is
 * spread over several files, a file stands for the planes that it holds.
 */
final class OmeDescription {
  static final String MICROMETRE = "\u00b5m";
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");
  private static final String AXES = "CZT";
  private static final List<String> UNITS = Arrays.asList("nm", MICROMETRE, "mm", "m");

  private final Element root;
  private final TiffPage first;
  private final int pages;

  private OmeDescription(Element root, TiffPage first, int pages) {
    this.root = root;
    this.first = first;
    this.pages = pages;
  }

  static boolean matches(String text) {
    return text.trim().startsWith("<") && ROOT.matcher(text).find();
  }

  static PageOrder read(String xml, TiffPage first, int pages, Metadata metadata)
      throws IOException {
    OmeDescription ome = new OmeDescription(parse(xml), first, pages);
    PageOrder order = null;
    for (Element pixels : descendants(ome.root, "Pixels")) {
      Map<Integer, int[]> planes = ome.planesInThisFile(pixels);
      if (planes.isEmpty()) {
        continue;
      }
      if (order != null) {
        throw FileProblem.needsBioFormats(first.tags.file, "holds several OME images (series)");
      }
      order = ome.order(planes);
      readCalibration(pixels, metadata);
    }
    if (order == null && pages > 1) {
      throw FileProblem.needsBioFormats(first.tags.file, "its OME axes stand in another file");
    }
    return order == null ? PageOrder.natural(1, 1, 1) : order;
  }

  /** From a page's number to its channel, slice and frame. */
  private Map<Integer, int[]> planesInThisFile(Element pixels) {
    int[] sizes = coordinates(pixels, "Size", 1);
    sizes[0] = Math.max(1, sizes[0] / first.layout.size(Layout.CHANNEL));
    double total = (double) sizes[0] * sizes[1] * sizes[2];
    String order = pixels.getAttribute("DimensionOrder").substring(2);
    Map<Integer, int[]> planes = new TreeMap<>();
    List<Element> runs = descendants(pixels, "TiffData");
    for (Element run : runs.isEmpty() ? Arrays.asList(pixels) : runs) {
      if (isInThisFile(run)) {
        int start = (int) number(run, "IFD", 0);
        double count = number(run, "PlaneCount", run.hasAttribute("IFD") ? 1 : total);
        if (start + count > pages) {
          throw FileProblem.cutOff(first.tags.file);
        }
        int[] plane = coordinates(run, "First", 0);
        for (int i = 0; i < count; i++) {
          planes.put(start + i, plane.clone());
          advance(plane, sizes, order);
        }
      }
    }
    return planes;
  }

  private boolean isInThisFile(Element run) {
    for (Element uuid : descendants(run, "UUID")) {
      String name = String.valueOf(first.tags.file.getFileName());
      if (root.hasAttribute("UUID")
          ? !uuid.getTextContent().trim().equals(root.getAttribute("UUID"))
          : !uuid.getAttribute("FileName").equals(name) && namesSeveralFiles()) {
        return false;
      }
    }
    return true;
  }

  private boolean namesSeveralFiles() {
    List<Element> uuids = descendants(root, "UUID");
    String name = uuids.get(0).getAttribute("FileName");
    return uuids.stream().anyMatch(uuid -> !uuid.getAttribute("FileName").equals(name));
  }

  private static void advance(int[] plane, int[] sizes, String order) {
    for (int i = 0; i < order.length(); i++) {
      int axis = AXES.indexOf(order.charAt(i));
      if (++plane[axis] < sizes[axis]) {
        return;
      }
      plane[axis] = 0;
    }
  }

  private PageOrder order(Map<Integer, int[]> planes) {
    int[][] present = new int[AXES.length()][];
    Arrays.setAll(
        present,
        axis -> planes.values().stream().mapToInt(p -> p[axis]).distinct().sorted().toArray());
    int[] pageAt = new int[planes.size()];
    Arrays.fill(pageAt, -1);
    if ((double) present[0].length * present[1].length * present[2].length == pageAt.length) {
      planes.forEach((page, plane) -> pageAt[place(plane, present)] = page);
    }
    if (Arrays.stream(pageAt).anyMatch(page -> page < 0)) {
      throw FileProblem.needsBioFormats(first.tags.file, "some of its OME planes are missing");
    }
    return new PageOrder(present[0].length, present[1].length, present[2].length, i -> pageAt[i]);
  }

  private static int place(int[] plane, int[][] present) {
    int place = 0;
    for (int axis = plane.length - 1; axis >= 0; axis--) {
      place = place * present[axis].length + Arrays.binarySearch(present[axis], plane[axis]);
    }
    return place;
  }

  private static void readCalibration(Element pixels, Metadata metadata) {
    if (pixels.hasAttribute("PhysicalSizeX") || pixels.hasAttribute("PhysicalSizeZ")) {
      String unit = unit(pixels, "X");
      metadata.voxel =
          new VoxelSize(
              length(pixels, "X", unit),
              length(pixels, "Y", unit),
              length(pixels, "Z", unit),
              unit);
    }
    if (pixels.hasAttribute("TimeIncrement")) {
      String unit = pixels.getAttribute("TimeIncrementUnit");
      metadata.properties.put("finterval", pixels.getAttribute("TimeIncrement"));
      metadata.properties.put("tunit", unit.isEmpty() || unit.equals("s") ? "sec" : unit);
    }
  }

  private static String unit(Element pixels, String axis) {
    String unit = pixels.getAttribute("PhysicalSize" + axis + "Unit");
    return unit.matches("|[^mncdp]m") ? MICROMETRE : unit;
  }

  /** A voxel's length along an axis, in the unit of x; NaN where that is not known. */
  private static double length(Element pixels, String axis, String unitOfX) {
    double length = number(pixels, "PhysicalSize" + axis, Double.NaN);
    String unit = unit(pixels, axis);
    if (unit.equals(unitOfX)) {
      return length;
    }
    return UNITS.contains(unit) && UNITS.contains(unitOfX)
        ? length * Math.pow(1000, UNITS.indexOf(unit) - UNITS.indexOf(unitOfX))
        : Double.NaN;
  }

  private static int[] coordinates(Element element, String prefix, int otherwise) {
    return AXES.chars()
        .map(axis -> (int) number(element, prefix + (char) axis, otherwise))
        .toArray();
  }

  private static double number(Element element, String name, double otherwise) {
    return element.hasAttribute(name) ? Double.parseDouble(element.getAttribute(name)) : otherwise;
  }

  private static List<Element> descendants(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagNameNS("*", name);
    List<Element> elements = new ArrayList<>();
    for (int i = 0, count = nodes.getLength(); i < count; i++) {
      elements.add((Element) nodes.item(i));
    }
    return elements;
  }

  private static Element parse(String xml) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(xml.trim()))).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("OME-XML: " + e.getMessage(), e);
    }
  }
}
