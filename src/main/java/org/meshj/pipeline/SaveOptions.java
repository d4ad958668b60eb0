package org.meshj.pipeline;

import org.jspecify.annotations.Nullable;
import org.meshj.image.Volume;
import org.meshj.io.mesh.MeshFormat;
import org.meshj.io.mesh.SolverOptions;
import org.meshj.measure.CellIntensities;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Numbers;

/** What happens to a mesh only as it is saved. An instance is immutable. */
public final class SaveOptions {
    /** Scale 1, first-order elements, the colours of the labels and no intensity. */
    public static final SaveOptions DEFAULT = new SaveOptions(1, 1);

    final double scale;
    final boolean isSecondOrder;
    final @Nullable Volume intensity;
    final ColourChoice colour;
    final SolverOptions solver;

    /** In mm; 0 for none. */
    final double printSize;

    /** The scale multiplies the coordinates; order 2 gives tetrahedra ten nodes. */
    public SaveOptions(double scale, int order) {
        this(scale, order, null, new ColourChoice(ColourChoice.LABEL, "auto"), SolverOptions.NONE, 0);
    }

    private SaveOptions(
            double scale,
            int order,
            @Nullable Volume intensity,
            ColourChoice colour,
            SolverOptions solver,
            double printSize) {
        if (!(scale >= 1e-30 && scale <= 1e30)) {
            throw new InputException("scale=" + Numbers.formatBrief(scale) + " is not usable. Give a factor above 0.");
        }
        if (order != 1 && order != 2) {
            throw new InputException("order=" + order + " is not offered. Give 1 or 2.");
        }
        if (printSize > 0 && scale != 1) {
            throw new InputException(
                    "print_size does not go with scale=" + Numbers.formatBrief(scale) + ". Leave out one of the two.");
        }
        this.solver = solver;
        this.printSize = printSize;
        this.scale = scale;
        isSecondOrder = order == 2;
        this.intensity = intensity;
        this.colour = colour;
    }

    /** Multiplies the saved coordinates, as by 1e-6 from microns to metres. */
    public SaveOptions withScale(double factor) {
        return new SaveOptions(factor, isSecondOrder ? 2 : 1, intensity, colour, solver, printSize);
    }

    /** Sets whether tetrahedra are saved with ten nodes. */
    public SaveOptions withSecondOrder(boolean hasMidsideNodes) {
        return new SaveOptions(scale, hasMidsideNodes ? 2 : 1, intensity, colour, solver, printSize);
    }

    /** Colours a .ply or .glb file by "label", a column of the objects, a map or a metric. */
    public SaveOptions withColour(String name) {
        return withColour(name, "auto");
    }

    /** As {@link #withColour(String)}, with the ends of the colour scale. */
    public SaveOptions withColour(String name, double min, double max) {
        return withColour(name, Numbers.formatExact(min) + "," + Numbers.formatExact(max));
    }

    /** Stores the mean of an image, which is calibrated as the mesh is, with each cell. */
    public SaveOptions withIntensity(Volume image) {
        CellIntensities.requireMemory(image);
        return new SaveOptions(scale, isSecondOrder ? 2 : 1, image, colour, solver, printSize);
    }

    /**
     * Colours a .ply or .glb file.
     *
     * @param name "label", a column of the objects, a map or a metric
     * @param range "auto", or the ends of the scale as "low,high"
     */
    public SaveOptions withColour(String name, String range) {
        return new SaveOptions(
                scale, isSecondOrder ? 2 : 1, intensity, new ColourChoice(name, range), solver, printSize);
    }

    /** Scales the mesh so that the longest side of its bounding box has this length, and saves it in mm. */
    public SaveOptions withPrintSize(double millimetres) {
        if (!(millimetres >= 1e-6 && millimetres <= 1e6)) {
            throw new InputException("print_size=" + Numbers.formatBrief(millimetres)
                    + " is out of range; expected a length in mm from 1e-6 to 1e6.");
        }
        return new SaveOptions(scale, isSecondOrder ? 2 : 1, intensity, colour, solver, millimetres);
    }

    /** Gives each element the Young's modulus a + b × intensity^c. See {@link #withIntensity}. */
    public SaveOptions withModulus(double a, double b, double c) {
        return withModulus(a + "," + b + "," + c);
    }

    /** Sets Young's modulus as the key does: "a,b,c", one number, a list such as "1:500,2:3000", or "none". */
    public SaveOptions withModulus(String law) {
        return withSolver(solver.withModulus(law));
    }

    /** Sets Poisson's ratio of all materials, by default 0.3. */
    public SaveOptions withPoisson(double ratio) {
        return withSolver(solver.withPoissonRatio(ratio));
    }

    /** Adds a static step to an .inp or .feb file: an axis and a strain such as "z:-0.01", or "none". */
    public SaveOptions withLoad(String axisAndStrain) {
        return withSolver(solver.withLoad(axisAndStrain));
    }

    /** Returns whether the modulus depends on an intensity that has not been given. */
    @Internal
    public boolean lacksIntensity() {
        return intensity == null && solver.needsIntensity();
    }

    private SaveOptions withSolver(SolverOptions options) {
        return new SaveOptions(scale, isSecondOrder ? 2 : 1, intensity, colour, options, printSize);
    }

    void checkFormat(MeshFormat format, int corners) {
        format.checkCellType(corners, isSecondOrder);
        solver.checkFormat(format, corners);
        if (intensity != null && !format.supportsVolumeCells()) {
            throw new InputException(
                    "That format has no place for intensity. Save as .vtu, or in a format for solvers.");
        }
    }
}
