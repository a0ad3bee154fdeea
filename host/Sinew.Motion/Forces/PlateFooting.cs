using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Forces;

/// <summary>
/// Brings a force plate's load to a foot that inertial sensors follow. They do not know where in the laboratory the
/// foot stands or which way it points, so each contact has to show that itself.
/// </summary>
internal static class PlateFooting
{
    // In shares of the foot's length from the heel: where the load of a step begins and ends, and where a stand's is.
    private const double HeelShare = 0.12, ToeShare = 0.86, StandingShare = 0.42;
    private const double LongestStepS = 1.5;

    // Below this share of a contact's peak, a plate's centre of pressure is mostly noise.
    private const double FirmShare = 0.2;

    /// <param name="headingRad">Where the foot points at an instant, in the sensors' world.</param>
    /// <returns>The load with its forces in the sensors' world, and its centre on the sole: x from the heel, y
    /// left.</returns>
    public static PlateTrack OnSole(PlateTrack plate, double footLengthM, Func<double, double> headingRad)
    {
        PlateLoad[] loads = [.. plate.Loads.Select(load => load with { CentreM = Vec3.NaN })];
        foreach (Range contact in plate.Loads.Stretches(load => load.ForceN.Z >= SoleLoad.LeastContactN))
        {
            (double[] timeS, PlateLoad[] given) = (plate.TimeS[contact], plate.Loads[contact]);
            double firmN = FirmShare * given.Max(load => load.ForceN.Z);
            (double AtS, PlateLoad Load)[] firm =
                [.. timeS.Zip(given).Where(row => row.Second.ForceN.Z >= firmN && row.Second.CentreM.IsFinite)];
            if (firm.Length < 2 || firm[^1].AtS == firm[0].AtS)
            {
                continue;
            }

            bool isStep = timeS[^1] - timeS[0] < LongestStepS;
            Quat toLab = Quat.AboutZ(isStep ? WalkingHeadingRad(firm) : 0);
            Func<double, Vec3> heelM = Heel([.. firm.Select(row => (row.AtS, toLab.RotateBack(row.Load.CentreM)))],
                isStep, footLengthM);
            for (int row = 0; row < given.Length; row++)
            {
                Quat toWorld = Quat.AboutZ(headingRad(isStep ? timeS[timeS.Length / 2] : timeS[row])) * toLab.Inverse;
                Vec3 centreM = toLab.RotateBack(given[row].CentreM) - heelM(timeS[row]);
                loads[contact.Start.Value + row] = new PlateLoad(
                    toWorld.Rotate(given[row].ForceN) with { Z = given[row].ForceN.Z },
                    new Vec3(Math.Clamp(centreM.X, 0, footLengthM), centreM.Y, 0),
                    toWorld.Rotate(given[row].FreeMomentNm));
            }
        }

        return new PlateTrack(plate.Side, plate.TimeS, loads);
    }

    /// <summary>
    /// A foot first brakes and then pushes. Without shear, its load rolls forward, as it does on all but a treadmill.
    /// </summary>
    private static double WalkingHeadingRad((double AtS, PlateLoad Load)[] firm)
    {
        double middleS = firm.Average(row => row.AtS);
        Vec3 forward = Vec3.Sum(firm.Select(row =>
            (row.Load.ForceN.IsFinite ? row.Load.ForceN : row.Load.CentreM) * (row.AtS - middleS)));
        return Math.Atan2(forward.Y, forward.X);
    }

    /// <summary>
    /// Where the heel's rear edge is at any instant, given the centres of pressure on the foot's axes.
    /// </summary>
    private static Func<double, Vec3> Heel((double AtS, Vec3 CentreM)[] path, bool isStep, double lengthM)
    {
        Vec3 meanM = Vec3.Sum(path.Select(row => row.CentreM)) / path.Length;
        if (!isStep)
        {
            return _ => meanM - Vec3.UnitX * StandingShare * lengthM;
        }

        // A load that ends behind where it began was carried back by a treadmill's belt.
        double rolledM = path[^1].CentreM.X - path[0].CentreM.X;
        double beltMps = rolledM < 0 ? (rolledM - (ToeShare - HeelShare) * lengthM) / (path[^1].AtS - path[0].AtS) : 0;
        double middleS = (path[0].AtS + path[^1].AtS) / 2;
        double heelM = (path[0].CentreM.X + path[^1].CentreM.X - (HeelShare + ToeShare) * lengthM) / 2;
        return atS => meanM with { X = heelM + beltMps * (atS - middleS) };
    }
}
