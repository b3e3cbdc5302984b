// Measures the noise of one image, filters it with 2.5 times that as the range sigma, and saves it.
// It needs no window. In headless Fiji:
//
//   fiji --headless --console -macro filter-one.ijm "in.tif|out.tif"

files = split(getArgument(), "|");
if (files.length != 2) {
    exit("Give the files as the argument: \"in.tif|out.tif\"");
}
setBatchMode(true);
open(files[0]);

run("Estimate Noise Level...", "slice");
range = 2.5 * getResult("Noise SD", nResults - 1);
print("range=" + range);

run("Shiftable Bilateral Filter...", "spatial=2 range=&range stack");
saveAs("Tiff", files[1]);
close();
