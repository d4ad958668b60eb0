package org.meshj.geometry;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues and eigenvectors of a symmetric 3 by 3 matrix, by EJML. An instance serves one thread. */
public final class SymmetricEigen {
    private final EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(3, true, true);
    private final DMatrixRMaj matrix = new DMatrixRMaj(3, 3);

    /** In no order. */
    public double getEigenvalue(int k) {
        return eigen.getEigenvalue(k).real;
    }

    /** A coordinate of the unit vector that belongs to a value. */
    public double getEigenvectorComponent(int k, int axis) {
        return eigen.getEigenVector(k).data[axis];
    }

    /** Becomes the decomposition of the matrix whose rows an array starts with. */
    public void decompose(double[] rows) {
        System.arraycopy(rows, 0, matrix.data, 0, 9);
        if (!eigen.decompose(matrix)) {
            throw new IllegalStateException("No eigenvalues for " + matrix);
        }
    }
}
