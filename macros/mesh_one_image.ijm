// Meshes the open stack, or a sample if none is open, and prints the size of each object.
// In Fiji: Plugins > Macros > Run...        From a shell: ./meshj macro macros/mesh_one_image.ijm OUTPUT_FOLDER

folder = getArgument();
if (folder == "") folder = getDirectory("temp");
if (nImages == 0) run("Noisy Nuclei");

// Keys that are left out keep their defaults: the stack is denoised and the isovalue is chosen automatically.
// results=objects puts a row for each object into the Results table. Brackets allow spaces in a path.
run("Extract Surface Mesh...", "min_voxels=20 results=objects save=[" + folder + "/{image}.ply]");

print(nResults + " objects");
for (row = 0; row < nResults; row++) {
    print("Object " + getResult("label", row) + ": volume " + getResult("volume", row));
}
