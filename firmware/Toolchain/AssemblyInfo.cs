using System.Reflection;

[assembly: AssemblyProduct("Sinew")]
[assembly: AssemblyVersion("0.1.0.0")]
[assembly: AssemblyFileVersion("0.1.0.0")]
