package org.meshj.mesh.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.mesh.Mesh;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

class MaterialsTest {
    private static final Mesh MESH = new Mesh(4, new double[12], new int[12], new int[] {7, -2, 7});

    @Property(tries = 30, seed = "1")
    void binningChangesNoModulusByMoreThanItsBound(@ForAll long seed) {
        Random random = new Random(seed);
        float[] intensities = new float[5000];
        for (int cell = 0; cell < intensities.length; cell++) {
            intensities[cell] = cell == 0 ? 2000 : (float) (2000 * Math.pow(random.nextDouble(), 4));
        }
        double factor = Math.pow(10, 20 * random.nextDouble() - 10);
        double exponent = 0.5 + 2.5 * random.nextDouble();

        Materials materials = Materials.ofIntensities(
                intensities, ModulusLaw.parse("0," + factor + "," + exponent), 0.3, Stacks.task());

        double floor = 1e-6 * factor * Math.pow(2000, exponent);
        for (int cell = 0; cell < intensities.length; cell++) {
            double expected = Math.max(floor, factor * Math.pow(intensities[cell], exponent));
            assertThat((double) materials.getCellModulus(MESH, cell)).isCloseTo(expected, withinPercentage(1e-4));
            assertThat(materials.getModuli().get(materials.getId(MESH, cell)))
                    .isCloseTo(expected, withinPercentage(0.401));
        }
        assertThat(materials.getModuli()).hasSizeLessThanOrEqualTo(1735);
    }

    @Test
    void negativeAndUndefinedIntensitiesGetTheFloor() {
        Task task = Stacks.task();

        Materials materials =
                Materials.ofIntensities(new float[] {-1000, Float.NaN, 100}, ModulusLaw.parse("0,100,2"), 0.3, task);

        assertThat(materials.getModuli()).isEqualTo(Map.of(1, 1.0, 2, 1e6));
        assertThat(task.getNotes()).containsExactly("Raised 1 element to the minimum modulus, 1.");
        assertThat(task.getWarnings()).singleElement().asString().contains("1 element with intensity NaN");
    }

    @Test
    void aLinearLawExtendsToNegativeIntensities() {
        assertThat(ModulusLaw.parse("1000,2,1").evaluateIntensity(-100)).isEqualTo(800);
    }

    @Test
    void aLawWithoutAPositiveModulusIsRejected() {
        assertThatThrownBy(
                        () -> Materials.ofIntensities(new float[] {1, 2}, ModulusLaw.parse("-5,1,1"), 0, Stacks.task()))
                .hasMessageContaining("maximum modulus of -3 for intensities from 1 to 2");
    }

    @Test
    void labelsGetTheirOwnModulusOrTheDefault() {
        assertThat(Materials.ofLabels(MESH, ModulusLaw.parse("500, 7:0.1"), 0, Stacks.task())
                        .getModuli())
                .isEqualTo(Map.of(-2, 500.0, 7, 0.1));
        assertThatThrownBy(() -> Materials.ofLabels(MESH, ModulusLaw.parse("7:0.1"), 0, Stacks.task()))
                .hasMessageContaining("no value for label -2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "1,2", "1,2,3,4", "a,b,c", "0,0,1", "1:0", "1:5,1:6", "1.5:3", "1,2,3:4", "NaN"})
    void anInvalidModulusIsRejected(String text) {
        assertThatThrownBy(() -> ModulusLaw.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("modulus=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"z", "z:", "w:0.1", "xy:0.1", "z:0", "z:-1", "z:1%", "z:0.1:2", "-0.01"})
    void anInvalidLoadIsRejected(String text) {
        assertThatThrownBy(() -> UniaxialLoad.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("load=" + text);
    }
}
