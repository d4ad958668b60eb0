package org.meshj.io.mesh;

import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.image.LengthUnits;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.MeshView;
import org.meshj.mesh.solver.CellSubset;
import org.meshj.mesh.solver.Materials;
import org.meshj.mesh.solver.ModulusLaw;
import org.meshj.mesh.solver.SolverModel;
import org.meshj.mesh.solver.SupportedCells;
import org.meshj.mesh.solver.UniaxialLoad;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** The keys {@code modulus}, {@code poisson} and {@code load}, and their effect on a file. An instance is immutable. */
public final class SolverOptions {
    public static final SolverOptions NONE = new SolverOptions(null, 0.3, null);

    private final @Nullable ModulusLaw law;
    private final double poissonRatio;
    private final @Nullable UniaxialLoad load;

    private SolverOptions(@Nullable ModulusLaw law, double poissonRatio, @Nullable UniaxialLoad load) {
        this.law = law;
        this.poissonRatio = poissonRatio;
        this.load = load;
    }

    /** Takes the text of the key, which may be "none". */
    public SolverOptions withModulus(String text) {
        return new SolverOptions(isNone(text) ? null : ModulusLaw.parse(text), poissonRatio, load);
    }

    public SolverOptions withPoissonRatio(double ratio) {
        if (!(ratio > -1 && ratio < 0.5)) {
            throw new InputException("poisson=" + Numbers.formatBrief(ratio)
                    + " is not a Poisson's ratio of an elastic solid; expected a value above -1 and below 0.5.");
        }
        return new SolverOptions(law, ratio, load);
    }

    /** Takes the text of the key, which may be "none". */
    public SolverOptions withLoad(String text) {
        return new SolverOptions(law, poissonRatio, isNone(text) ? null : UniaxialLoad.parse(text));
    }

    public boolean needsIntensity() {
        return law != null && law.dependsOnIntensity();
    }

    /** Throws unless the format holds the materials and the load, for cells with that many corners. */
    public void checkFormat(MeshFormat format, int corners) {
        if ((law != null || load != null) && corners == Mesh.TRIANGLE) {
            throw new InputException((law != null ? "modulus" : "load")
                    + " needs a volume mesh, and this is a surface. Use Extract Volume Mesh.");
        }
        boolean holdsStep = format == MeshFormat.INP || format == MeshFormat.FEB;
        if (load != null && !holdsStep) {
            throw new InputException(load.formatKey() + " needs a format with a step. Save as .inp or .feb.");
        }
        if (law != null
                && !(holdsStep || format == MeshFormat.NAS || format == MeshFormat.VTU || format == MeshFormat.PVTU)) {
            throw new InputException(
                    law.formatKey() + " needs a format with materials. Save as .inp, .feb, .nas or .vtu.");
        }
    }

    /** Logs the units and the keys without effect, and warns of labels in {@code modulus} that the mesh lacks. */
    public void reportSettings(MeshFile file, double scale, Task task) {
        if (law == null && load == null) {
            if (poissonRatio != NONE.poissonRatio) {
                task.log("poisson has no effect without modulus or load.");
            }
            return;
        }
        task.log(describeUnits(file.getFrame().scale(scale).getUnit()));
        Set<Integer> missingLabels = new TreeSet<>(law == null ? Collections.emptySet() : law.getListedLabels());
        if (!missingLabels.isEmpty()) {
            missingLabels.removeAll(SolverSets.findLabelRuns(file.mesh).keySet());
        }
        if (!missingLabels.isEmpty()) {
            task.warn("modulus lists labels that the mesh does not have: "
                    + missingLabels.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".");
        }
    }

    /** Returns the file with its materials and its load, and without the cells that the load does not constrain. */
    public MeshFile addModel(MeshFile file, Task task) {
        if (law == null && load == null) {
            return file;
        }
        ModulusLaw appliedLaw = law == null ? ModulusLaw.UNIT : law;
        if (needsIntensity() && file.intensities == null) {
            throw new InputException(appliedLaw.formatKey() + " needs the intensity of each element. Give a gray image"
                    + " as intensity, or a modulus for each label, as in modulus=1:500,2:3000.");
        }
        MeshFile supported = load == null ? file : selectSupportedCells(file, load, task);
        Materials materials = needsIntensity()
                ? Materials.ofIntensities(Objects.requireNonNull(supported.intensities), appliedLaw, poissonRatio, task)
                : Materials.ofLabels(supported.mesh, appliedLaw, poissonRatio, task);
        SortedMap<Integer, Double> moduli = materials.getModuli();
        task.note(appliedLaw.formatKey() + " poisson=" + Numbers.formatExact(poissonRatio) + " gave "
                + Numbers.formatCount(moduli.size(), "material") + " with moduli from "
                + Numbers.formatBrief(Collections.min(moduli.values())) + " to "
                + Numbers.formatBrief(Collections.max(moduli.values())) + ".");
        return supported.withModel(new SolverModel(materials, load));
    }

    private static MeshFile selectSupportedCells(MeshFile file, UniaxialLoad load, Task task) {
        int[] cells = SupportedCells.find(file.mesh, load, task);
        if (cells.length == file.mesh.cellCount()) {
            return file;
        }
        MeshView subset = new CellSubset(file.mesh, cells, task);
        MeshFile selected = new MeshFile(subset, file.getUnit(), null, null).withFrame(file.getFrame());
        return file.intensities == null
                ? selected
                : selected.withIntensities(CellSubset.selectValues(file.intensities, cells));
    }

    private static String describeUnits(String unit) {
        String text = "Solver units: lengths are in " + unit + ", stresses in the unit of modulus, and forces in that"
                + " unit times the length unit squared";
        switch (LengthUnits.getCanonicalName(unit)) {
            case "m":
                return text + ": Pa gives N.";
            case "mm":
                return text + ": MPa gives N.";
            case "micron":
                return text + ": MPa gives micronewtons, and Pa piconewtons.";
            default:
                return text + ".";
        }
    }

    private static boolean isNone(String text) {
        return text.trim().isEmpty() || text.trim().equalsIgnoreCase("none");
    }
}
