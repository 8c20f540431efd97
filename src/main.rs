fn main() -> std::process::ExitCode {
    tollplan::serve_solver();
    tollplan::run_command_line()
}
