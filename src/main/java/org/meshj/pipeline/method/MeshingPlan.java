package org.meshj.pipeline.method;

import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.meshj.extract.Mesher;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;

/** A method with every key settled, ready to run. */
public final class MeshingPlan {
    /** For every method and level: the mesh is valid, and loses no label and no connected component. */
    private static final Guarantees COMMON = Guarantees.VALID_MESH.withZeroLimit(Check.LABELS_LOST, Check.PIECES_LOST);

    /**
     * For labels with depths. Where two of them touch, the smooth indicator does not conserve the volumes of their
     * voxels. It moves up to about 3 % between touching nuclei of a confocal stack.
     */
    private static final double INDICATOR_VOLUME_PERCENT = 5;

    public final MeshingMethod method;
    public final Mesher mesher;

    /** What every method owes, and what this one adds. */
    public final Guarantees guarantees;

    /** A level of detail below the finest keeps the topology, but neither the distance, the volume nor the shapes. */
    public final Guarantees coarseLevelGuarantees;

    public final boolean keepsCaps;

    /** The keys that repeat it, beginning with the method's name. */
    public final String keys;

    MeshingPlan(MeshingMethod method, MeshingRequest request) {
        this.method = method;
        method.getKeys().forEach(request::applyAutoRule);
        mesher = method.createMesher(request);
        Guarantees own = method.getGuarantees(request);
        Guarantees withVolumes = request.hasDepths() && !method.startsFromVoxelFaces()
                ? COMMON.withMaximum(Check.VOLUME_ERROR_LARGE, INDICATOR_VOLUME_PERCENT)
                : COMMON.withPreservedVolumes();
        guarantees = merge(withVolumes, own, check -> true);
        coarseLevelGuarantees =
                merge(COMMON, own, Guarantees.VALID_MESH.withExactTopology().getLimits()::containsKey);
        keepsCaps = request.get(MethodKeys.CLOSE);
        keys = "method=" + method.getName()
                + method.getKeys().stream()
                        .filter(key -> key.getSummaryListing() == MethodKey.SummaryListing.ALWAYS
                                || (key.getSummaryListing() == MethodKey.SummaryListing.IF_SET
                                        && request.hasValue(key)))
                        .map(key -> " " + key.getName() + "=" + request.getText(key))
                        .collect(Collectors.joining());
    }

    private static Guarantees merge(Guarantees base, Guarantees own, Predicate<String> isTaken) {
        Guarantees all = base;
        for (Map.Entry<String, Guarantees.Limit> entry : own.getLimits().entrySet()) {
            if (isTaken.test(entry.getKey())) {
                Guarantees.Limit limit = entry.getValue();
                all = limit.isMinimum
                        ? all.withMinimum(entry.getKey(), limit.value)
                        : all.withMaximum(entry.getKey(), limit.value);
            }
        }
        return all;
    }
}
