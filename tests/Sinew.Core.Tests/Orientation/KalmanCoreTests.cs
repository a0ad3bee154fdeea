using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Sinew.Core.Orientation;

namespace Sinew.Core.Tests.Orientation;

public class KalmanCoreTests
{
    private const int Size = 5;

    [Fact]
    public void Agrees_with_the_textbook_matrix_equations() =>
        Gen.Float[-1, 1].Array[Size * Size + 5].Holds(v =>
        {
            Matrix<float> root = Matrix<float>.Build.Dense(Size, Size, v[5..]), p = root * root.Transpose();
            var kalman = new KalmanCore(Size);
            for (int row = 0; row < Size; row++)
            {
                p.Row(row).ToArray().CopyTo(kalman.Covariance[row], 0);
            }

            kalman.Couple(0, 2, v[0], v[1], v[2]);
            kalman.Couple(4, 1, v[3]);
            kalman.Observe(1, v[4], 0.5f);

            Matrix<float> f = Matrix<float>.Build.DenseIdentity(Size);
            (f[0, 2], f[0, 3], f[0, 4], f[4, 1]) = (v[0], v[1], v[2], v[3]);
            p = f * p * f.Transpose();
            Vector<float> gain = p.Column(1) / (p[1, 1] + 0.5f);
            p -= gain.OuterProduct(p.Row(1));
            Assert.InRange((p - Matrix<float>.Build.DenseOfRowArrays(kalman.Covariance)).FrobeniusNorm(), 0, 1e-5);
            Assert.InRange((gain * v[4] - Vector<float>.Build.Dense(kalman.State)).L2Norm(), 0, 1e-5);
        });
}
