#@ Img image
#@ Double (label = "Spatial sigma (pixels)", value = 2) spatial
#@output Img result

// Filters an ImgLib2 image along all its axes. Run it from Fiji's script editor.

import shiftable.BilateralFilter
import shiftable.NoiseLevel

range = 2.5 * NoiseLevel.of(image)
result = image.factory().create(image)
println BilateralFilter.of(spatial, range).apply(image, result)
