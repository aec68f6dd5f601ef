fn main() -> std::process::ExitCode {
    kleene::run(std::env::args_os())
}
