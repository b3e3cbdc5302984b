// Filters every TIFF and PNG image of a folder, and saves each as a TIFF in another folder.
// Open it in ImageJ's or Fiji's editor and run it: it asks for the two folders.
// From a terminal, give them as the argument, "input|output".

// Without range=, each image gets its own from its noise. Fix it if you will compare the images.
settings = "spatial=2 stack";

folders = split(getArgument(), "|");
if (folders.length != 2) {
    folders = newArray(getDirectory("Images to filter"), getDirectory("Where to save them"));
}
input = folders[0] + File.separator;
output = folders[1] + File.separator;
if (!File.isDirectory(input)) {
    exit(folders[0] + " is not a folder.");
}
File.makeDirectory(output);

setBatchMode(true);
names = getFileList(input);
for (i = 0; i < names.length; i++) {
    name = names[i];
    if (matches(toLowerCase(name), "[^.].*\\.(tiff?|png)")) {
        // a.png becomes a.png.tif, so that it cannot collide with a.tif.
        result = output + name;
        if (!matches(name, ".*\\.tiff?")) {
            result = result + ".tif";
        }
        if (File.exists(result)) {
            print("Skipped, since it exists: " + result);
        } else {
            open(input + name);
            run("Shiftable Bilateral Filter...", settings);
            saveAs("Tiff", result);
            close();
        }
    }
}
