using Microsoft.Data.Sqlite;
using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Nodes;

namespace Sinew.Files.Tests.Recordings;

public sealed class RecordingTests : IDisposable
{
    private static readonly WearerDetails Wearer = new("P-017", 64.5, 1.68);
    private static readonly StreamBegan Pelvis = new(1, 7, StillNode.Description(), 0, 0, At(5));
    private static readonly NodePlacement[] Nodes =
    [
        new(1, Segment.Pelvis),
        new(2, new(BodyPart.Insole, Side.Left), new InsoleLayout(0.25, 2, [new InsoleCell(0.1, 0, [0, 100, 0, 0])])),
        new(3, new(BodyPart.Head)),
    ];

    private readonly ScratchFolder _scratch = new();

    private string Walk => _scratch["walk.sinew"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void What_was_appended_is_read_back_in_order_once_and_with_the_nodes_own_calibration()
    {
        float[] doubled = [2, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0];
        using (RecordingWriter writer = NewRecording())
        {
            Append(
                writer, Pelvis with { Description = StillNode.Description(0, [.. doubled, .. doubled, .. doubled]) });
            Append(writer, new StreamBegan(2, 7, StillNode.Description(1, [3, 0, 100, 0, 0]), 0, 0, At(5.01)));
            Append(writer, Imu(9), Imu(0), new BatchArrived(2, 7, StillNode.Insole(0, 4095), At: null));
            Append(writer, Imu(0), new SamplesLost(1, 7, 3, 3, LossCauses.Overwritten), new Mark(At(5.1), "marker 1"));
        }

        Trial trial = Input.Read(Walk);

        Assert.Equal([Walk], Directory.GetFiles(_scratch.Root));
        Assert.Equal((Wearer, "head"), (trial.Wearer, Assert.Single(trial.Silent)));
        Assert.Equal([(6L, 6L), (3L, 0L)], trial.Sensors.Select(sensor => (sensor.Samples, sensor.Missing)));
        Assert.Equal([0, 0.01, 0.02, 0.09, 0.10, 0.11], trial.Imus[0].TimeS.Select(t => Math.Round(t, 4)));
        Assert.Equal(2 * 9.80665, trial.Imus[0].AccelMps2![0].Z, 1e-4);
        Assert.Equal((0.01, 300), (Math.Round(trial.Insoles[0].TimeS[0], 4), trial.Insoles[0].Loads[0].ForceN));
        Assert.Equal(
            [(0.03, 3, LossCauses.Overwritten), (0.06, 3, LossCauses.NotFetched)],
            trial.Gaps.Select(gap => (Math.Round(gap.StartS, 4), gap.Samples, gap.Cause)));
        Assert.Equal((0.1, "marker 1"), (Math.Round(trial.Marks[0].StartS, 4), trial.Marks[0].Text));
    }

    [Fact]
    public void While_it_is_written_it_can_be_read_but_not_written_by_another()
    {
        using RecordingWriter writer = NewRecording();
        Append(writer, Pelvis, Imu(0));

        Assert.Equal(3, Input.Read(Walk).Sensors[0].Samples);
        Assert.Contains(
            "another recorder", Assert.Throws<InputException>(() => RecordingWriter.Continue(Walk)).Message);
    }

    [Fact]
    public void A_full_disk_costs_nothing_that_was_stored_and_the_same_facts_can_be_stored_later()
    {
        Fact[] more = [.. Enumerable.Range(1, 2000).Select(batch => Imu(3 * batch))];
        using RecordingWriter writer = NewRecording();
        Append(writer, Pelvis, Imu(0));

        writer.Connection.Execute("PRAGMA max_page_count = 1");
        Assert.Contains("full", Assert.Throws<IOException>(() => Append(writer, more)).Message);
        Assert.Equal(3, Input.Read(Walk).Sensors[0].Samples);

        writer.Connection.Execute("PRAGMA max_page_count = 100000");
        Append(writer, more);
        Assert.Equal(6003, Input.Read(Walk).Sensors[0].Samples);
    }

    [Fact]
    public void Its_state_says_what_need_not_be_fetched_again()
    {
        using (RecordingWriter writer = NewRecording())
        {
            Append(writer, Pelvis, Imu(0), Imu(3), Imu(12));
            Append(writer, new SamplesLost(1, 7, 6, 3, LossCauses.Overwritten),
                new SamplesLost(1, 7, 9, 3, LossCauses.NotFetched));
        }

        RecordingState state = RecordingReader.ReadState(Walk);

        Assert.Equal((At(9), false), (state.Written, state.IsFinished));
        Assert.Equal([(0, 6, false), (12, 3, false), (6, 3, true)], Assert.Single(state.Streams).Spans);
    }

    [Fact]
    public void A_gap_goes_only_as_far_as_something_arrives_in_its_place()
    {
        using (RecordingWriter first = NewRecording())
        {
            Append(first, Pelvis, Imu(0), new SamplesLost(1, 7, 3, 30, LossCauses.NotFetched));
        }

        using RecordingWriter writer = RecordingWriter.Continue(Walk);
        Assert.Equal(30, Input.Read(Walk).Sensors[0].Missing);
        Append(writer, Imu(12), Imu(6), new SamplesLost(1, 7, 3, 3, LossCauses.Overwritten));

        Assert.Equal(
            [(3, LossCauses.Overwritten), (3, LossCauses.NotFetched), (18, LossCauses.NotFetched)],
            Input.Read(Walk).Gaps.Select(gap => (gap.Samples, gap.Cause)));
    }

    [Theory]
    [InlineData(true, 5.1, 0, null)]
    [InlineData(false, 5.1, 0, "cut short")]
    [InlineData(true, 9, 0, "after 0.0 s, though the recording ran until 4.0 s")]
    [InlineData(true, 9, 390, "pelvis ends at 0.0 s, while other sensors go on to 3.9 s")]
    public void What_stops_short_is_noted(bool isFinished, double endS, int lastScan, string? note)
    {
        using (RecordingWriter writer = NewRecording())
        {
            Append(writer, Pelvis, Imu(0), new StreamBegan(2, 7, StillNode.Description(1), lastScan, 0, At(5)));
            writer.Append([new BatchArrived(2, 7, StillNode.Insole(lastScan, 9), null)], At(endS), default, isFinished);
        }

        Trial trial = Input.Read(Walk);

        Assert.Empty(trial.Marks);
        Assert.Equal(note is null ? 0 : 1, trial.Notes.Count);
        Assert.All(trial.Notes, text => Assert.Contains(note!, text));
    }

    [Fact]
    public void A_torn_copy_of_an_open_recording_is_told_to_bring_its_log()
    {
        using RecordingWriter writer = NewRecording();
        File.Copy(Walk, _scratch["copy.sinew"]);
        using (FileStream copy = File.OpenWrite(_scratch["copy.sinew"]))
        {
            copy.SetLength(8192);
        }

        Assert.Contains("-wal", Assert.Throws<InputException>(() => Input.Read(_scratch["copy.sinew"])).Message);
    }

    [Fact]
    public void A_start_that_fails_leaves_no_file_and_blames_no_other_recorder()
    {
        // The name fits, but its lock file's does not.
        string path = _scratch[new string('a', 253)];

        InputException refusal =
            Assert.Throws<InputException>(() => RecordingWriter.Create(path, Nodes, Wearer, default));

        Assert.Contains("cannot be written", refusal.Message);
        Assert.Empty(Directory.GetFiles(_scratch.Root));
    }

    [Fact]
    public void An_existing_recording_is_never_overwritten()
    {
        NewRecording().Dispose();
        byte[] before = File.ReadAllBytes(Walk);

        Assert.Contains("never overwritten", Assert.Throws<InputException>(NewRecording).Message);
        Assert.Equal(before, File.ReadAllBytes(Walk));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "recording format 2")]
    [InlineData("PRAGMA application_id = 0", "no Sinew recording")]
    [InlineData("DROP TABLE batches", "damaged")]
    [InlineData("UPDATE nodes SET placement = '{'", "damaged")]
    public void A_newer_foreign_or_damaged_file_is_refused(string change, string cause)
    {
        NewRecording().Dispose();
        using (SqliteConnection connection = Sql.Open(Walk, SqliteOpenMode.ReadWrite))
        {
            connection.Execute(change);
        }

        Assert.Contains(cause, Assert.Throws<InputException>(() => Input.Read(Walk)).Message);
    }

    [Theory]
    [InlineData("UPDATE batches SET record = x'00ff' WHERE first_sample > 0", 2)]
    [InlineData("DELETE FROM nodes WHERE node_id = 1", 3)]
    public void Records_that_cannot_be_used_are_counted_in_a_note(string change, int count)
    {
        using (RecordingWriter writer = NewRecording())
        {
            Append(writer, Pelvis, Imu(0), Imu(3), Imu(6));
        }

        using (SqliteConnection connection = Sql.Open(Walk, SqliteOpenMode.ReadWrite))
        {
            connection.Execute(change);
        }

        Assert.Contains($"{count} damaged records were passed over.", Input.Read(Walk).Notes);
    }

    private static HostTime At(double seconds) => new(0, (long)Math.Round(seconds * 1e6));

    private static BatchArrived Imu(int first) => new(1, 7, StillNode.Imu(first), At(5.02 + first * 0.01));

    private static void Append(RecordingWriter writer, params Fact[] facts) => writer.Append(facts, At(9), default);

    private RecordingWriter NewRecording() => RecordingWriter.Create(Walk, Nodes, Wearer, DateTimeOffset.UnixEpoch);
}
