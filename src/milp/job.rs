//! On Windows, a job that takes the solver processes with it when this process ends, however it ends.
//!
//! A solver process exits by itself once its pipe closes. But Windows creates a process suspended, and one whose parent
//! is killed at that moment would never run far enough to notice.

use std::ptr::null;

use windows_sys::Win32::System::Console::GetConsoleProcessList;
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_BREAKAWAY_OK,
    JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE, JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
    JobObjectExtendedLimitInformation, SetInformationJobObject,
};
use windows_sys::Win32::System::Threading::GetCurrentProcess;

/// Puts this process, and so all that it starts, into such a job. That is the program's choice, never the library's.
/// Where Windows refuses, the pipe still does its part.
pub fn end_children_with_this_process() {
    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_BREAKAWAY_OK;
    let size = size_of_val(&limits) as u32;
    // SAFETY: the job is used only if it exists, and `limits` is the structure that its class names. The handle is
    // never closed, so the job ends with the process.
    unsafe {
        let job = CreateJobObjectW(null(), null());
        if !job.is_null()
            && SetInformationJobObject(
                job,
                JobObjectExtendedLimitInformation,
                (&raw const limits).cast(),
                size,
            ) != 0
        {
            AssignProcessToJobObject(job, GetCurrentProcess());
        }
    }
}

/// Whether Windows has made the console for this process alone, as it does after a double click.
pub fn is_alone_in_its_console() -> bool {
    let mut processes = [0_u32; 2];
    // SAFETY: the list has room for as many IDs as the call is told.
    unsafe { GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) == 1 }
}
