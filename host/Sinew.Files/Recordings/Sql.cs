using Microsoft.Data.Sqlite;

namespace Sinew.Files.Recordings;

/// <summary>Short forms for SQLite. Parameters are named $1, $2 and so on.</summary>
internal static class Sql
{
    public static SqliteConnection Open(string path, SqliteOpenMode mode)
    {
        // Without pooling, disposing a connection really closes the file.
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(path),
            Mode = mode,
            Pooling = false,
            DefaultTimeout = 3,
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }

    /// <summary>Runs a command, and gives the first value that it returns, if any.</summary>
    public static object? Execute(this SqliteConnection connection, string sql, params ReadOnlySpan<object?> values)
    {
        using SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        return command.With(values).ExecuteScalar();
    }

    /// <summary>Runs one command for each row of values, compiling it only once.</summary>
    public static void ExecuteEach(this SqliteConnection connection, string sql, IEnumerable<object?[]> rows)
    {
        using SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (object?[] values in rows)
        {
            command.With(values).ExecuteNonQuery();
        }
    }

    public static IEnumerable<SqliteDataReader> Rows(
        this SqliteConnection connection, string sql, params object?[] values)
    {
        using SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        using SqliteDataReader rows = command.With(values).ExecuteReader();
        while (rows.Read())
        {
            yield return rows;
        }
    }

    private static SqliteCommand With(this SqliteCommand command, ReadOnlySpan<object?> values)
    {
        for (int index = 0; index < values.Length; index++)
        {
            if (index == command.Parameters.Count)
            {
                command.Parameters.Add(new SqliteParameter { ParameterName = $"${index + 1}" });
            }

            command.Parameters[index].Value = values[index] ?? DBNull.Value;
        }

        return command;
    }
}
