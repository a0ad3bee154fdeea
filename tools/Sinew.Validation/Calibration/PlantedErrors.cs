using Sinew.Motion.Calibration;
using Sinew.Simulator.Handling;

namespace Sinew.Validation.Calibration;

/// <summary>How closely known errors are found again, on simulated chips in a simulated hand.</summary>
internal static class PlantedErrors
{
    private const int ChipCount = 20;

    public static void Print(TextWriter output) => output.WriteTable(
        $"Planted errors: the worst of {ChipCount} chips, as matrix error in % / bias error",
        ["Procedure", "Good, fair, refused", "Accelerometer, m/s²", "Gyro, °/s", "Magnetometer, µT"],
        [
            Row("24 free poses, on a table", random => HandRoutines.FreePoses(random), tremorRad: 0),
            Row("24 free poses, in the hand", random => HandRoutines.FreePoses(random), tremorRad: 0.0003),
            Row("14 free poses, on a table", random => HandRoutines.FreePoses(random, 14), tremorRad: 0),
            Row("Six faces and three turns", HandRoutines.SixFaces, tremorRad: 0),
        ]);

    private static string[] Row(string name, Func<Random, Hand> routine, double tremorRad)
    {
        (ChipErrors Truth, ImuResult Result)[] chips = [.. Enumerable.Range(1, ChipCount).Select(seed =>
        {
            var random = new Random(seed);
            var truth = ChipErrors.Draw(random);
            Hand hand = routine(random);
            hand.TremorRad = tremorRad;
            return (truth, new ImuCalibrator().Calibrate(truth.Record(hand, random)));
        })];
        IEnumerable<int> grades = Enum.GetValues<Grade>()
            .Select(grade => chips.Count(chip => chip.Result.Fits.Max(fit => fit.Grade) == grade));
        return
        [
            name, string.Join(", ", grades),
            Worst(chips.Select(chip => (chip.Truth.Accel, chip.Result.Accel)), 1),
            Worst(chips.Select(chip => (chip.Truth.Gyro, chip.Result.Gyro)), double.RadiansToDegrees(1)),
            Worst(chips.Select(chip => (chip.Truth.Mag, chip.Result.Mag)), 1),
        ];
    }

    /// <summary>Over the fits that were not refused.</summary>
    private static string Worst(IEnumerable<(TriadModel Truth, TriadFit? Fit)> chips, double biasScale)
    {
        (double Matrix, double Bias)[] errors =
        [
            .. from chip in chips
               let model = chip.Fit?.Accepted
               where model is not null
               select ((model.Matrix * chip.Truth.Matrix.Inverse).OffIdentity, model.Apply(chip.Truth.Bias).Length),
        ];
        return errors.Length == 0
            ? ""
            : $"{100 * errors.Max(error => error.Matrix):F3} / {biasScale * errors.Max(error => error.Bias):F3}";
    }
}
