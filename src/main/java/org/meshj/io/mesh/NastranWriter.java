package org.meshj.io.mesh;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.SortedMap;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.solver.Materials;
import org.meshj.task.InputException;

/** Nastran bulk data, with large fields for coordinates. A material has a property with the same id. */
final class NastranWriter {
    private static final int SMALL = 8;
    private static final int LARGE = 16;
    static final int MAX_ID = 99_999_999;

    private NastranWriter() {}

    static void write(ExportedMesh mesh, MeshFile file, ByteSink sink) throws IOException {
        Materials materials = file.getModelOrPlaceholder(sink.getTask()).materials;
        SortedMap<Integer, Double> moduli = materials.getModuli();
        MeshFormat.NAS.checkLabels(moduli.firstKey(), moduli.lastKey());
        if (Math.max(mesh.cellCount(), mesh.vertexCount()) > MAX_ID) {
            throw new InputException("The mesh has " + mesh.cellCount() + " elements and " + mesh.vertexCount()
                    + " vertices; Nastran's fields hold at most " + MAX_ID + ". Save as .inp or .vtu.");
        }
        sink.writeText("$ " + file.getComment() + "\nBEGIN BULK\n");
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            sink.writeText("GRID*   " + pad(Integer.toString(vertex + 1), LARGE) + pad("", LARGE)
                    + real(mesh, vertex, 0) + real(mesh, vertex, 1) + "\n*       " + real(mesh, vertex, 2) + "\n");
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            StringBuilder card = new StringBuilder(mesh.corners() == Mesh.HEXAHEDRON ? "CHEXA   " : "CTETRA  ")
                    .append(small(cell + 1))
                    .append(small(materials.getId(mesh, cell)));
            for (int corner = 0; corner < mesh.corners(); corner++) {
                card.append(corner == 6 ? "+\n+       " : "").append(small(mesh.vertex(cell, corner) + 1));
            }
            sink.writeText(card + "\n");
        }
        for (Map.Entry<Integer, Double> modulus : moduli.entrySet()) {
            int id = modulus.getKey();
            sink.writeText(
                    "PSOLID  " + small(id) + small(id) + "\nMAT1    " + small(id) + formatSmallReal(modulus.getValue())
                            + pad("", SMALL) + formatSmallReal(materials.getPoissonRatio()) + "\n");
        }
        sink.writeText("ENDDATA\n");
    }

    /** Returns the nearest value that fits a small field, in which Nastran reads 1.2345+9 as 1.2345E+9. */
    private static String formatSmallReal(double value) {
        for (int digits = SMALL - 1; ; digits--) {
            BigDecimal rounded =
                    BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
            int exponent = rounded.precision() - rounded.scale() - 1;
            String text = formatWithPoint(rounded);
            if (text.length() > SMALL) {
                text = formatWithPoint(rounded.movePointLeft(exponent).stripTrailingZeros())
                        + (exponent < 0 ? "" : "+")
                        + exponent;
            }
            if (text.length() <= SMALL) {
                return pad(text, SMALL);
            }
        }
    }

    private static String formatWithPoint(BigDecimal value) {
        return value.toPlainString() + (value.scale() > 0 ? "" : ".");
    }

    private static String real(ExportedMesh mesh, int vertex, int axis) {
        return pad(SolverNumberFormat.formatReal(mesh.coordinate(vertex, axis), LARGE), LARGE);
    }

    private static String small(int number) {
        return pad(Integer.toString(number), SMALL);
    }

    private static String pad(String text, int width) {
        return "                ".substring(0, width - text.length()) + text;
    }
}
