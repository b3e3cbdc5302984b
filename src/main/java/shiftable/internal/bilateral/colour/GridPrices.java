package shiftable.internal.bilateral.colour;

import shiftable.internal.simd.BackEnd;

/**
 * What the parts of a {@link ColourGrid} cost, in nanoseconds on one core. The prices are from
 * profiles on an AMD EPYC (Zen 5), for the vector back end and the plain one.
 */
final class GridPrices {
  private GridPrices() {}

  /** A pixel going into and coming out of a palette with so many axes. */
  static double ofPixel(int axes) {
    return price(50, 70) + price(200, 1200) * Math.scalb(1.0, 2 * (axes - 3));
  }

  /** The nodes of so many colours, with so many taps in their blur. */
  static double ofPalette(Lattice lattice, int colours, long taps) {
    double front = (double) lattice.nodes(lattice.layerAxis) * lattice.nodes(lattice.rowAxis);
    double back = (double) lattice.coreNodes(lattice.layerAxis) * lattice.width();
    double spatialTaps = 2.0 * lattice.radius(lattice.rowAxis) + 1 + lattice.layersKept();
    return colours * (600 + 0.5 * (front + back))
        + ((double) taps + colours * spatialTaps) * back * price(0.035, 0.4);
  }

  /** A pixel that is left out of the grid, and has its window summed twice. */
  static double ofRarePixel(Lattice lattice, int[] reach) {
    double neighbours = 1;
    for (int axis = 0; axis < reach.length; axis++) {
      neighbours *= Math.min(lattice.box.size(axis), 2.0 * reach[axis] + 1);
    }
    return 10 * neighbours;
  }

  private static double price(double vector, double plain) {
    return BackEnd.current().isVector() ? vector : plain;
  }
}
