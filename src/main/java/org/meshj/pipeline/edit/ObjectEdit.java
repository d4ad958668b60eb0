package org.meshj.pipeline.edit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/** One correction, which identifies its objects by positions in the coordinates of the mesh. */
final class ObjectEdit {
    enum Operation {
        DELETE,
        MERGE,
        SPLIT
    }

    final Operation operation;
    final List<double[]> positions;

    ObjectEdit(Operation operation, double[]... positions) {
        this.operation = operation;
        this.positions = Arrays.stream(positions).map(double[]::clone).collect(Collectors.toList());
        if (!this.positions.stream()
                .allMatch(position ->
                        position.length == 3 && Arrays.stream(position).allMatch(Double::isFinite))) {
            throw new InputException("edits=" + this + " has a position that is not three finite numbers.");
        }
        int minCount = operation == Operation.DELETE ? 1 : 2;
        if (positions.length < minCount) {
            throw new InputException("edits=" + this + " has " + Numbers.formatCount(positions.length, "position")
                    + "; expected at least " + minCount + ", as in merge:x,y,z+x,y,z.");
        }
    }

    static ObjectEdit parse(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 2) {
            throw new InputException("edits has \"" + text
                    + "\"; expected delete:x,y,z, merge:x,y,z+x,y,z or split:x,y,z+x,y,z, separated by semicolons.");
        }
        // A plus separates positions unless it is the sign of a number or of an exponent.
        return new ObjectEdit(
                ValueParser.parseChoice("edits", parts[0], Operation.class),
                Arrays.stream(parts[1].split("(?<=[\\d.]\\s?)\\+", -1))
                        .map(position -> ValueParser.parseNumbers("edits", position, 3, "x,y,z"))
                        .toArray(double[][]::new));
    }

    static String formatPosition(double[] position) {
        return Arrays.stream(position).mapToObj(Numbers::formatExact).collect(Collectors.joining(","));
    }

    @Override
    public String toString() {
        return positions.stream()
                .map(ObjectEdit::formatPosition)
                .collect(Collectors.joining("+", ValueParser.normalise(operation.name()) + ":", ""));
    }
}
