! The library from Fortran 2018: how many of 100 atoms are left after one mean life?
! 100 / e = 36.79. An argument replaces the formula for the rate of decay.
!
!     gfortran decay.f90 $(pkg-config --libs poisim)

! The calls that the program needs. A handle is a c_ptr, an enum is a c_int, and a string ends in
! c_null_char.
module poisim
    use, intrinsic :: iso_c_binding
    implicit none

    integer(c_int), parameter :: poisim_ok = 0, poisim_discrete = 1, poisim_poisson = 1

    interface
        type(c_ptr) function poisim_model_new() bind(c)
            import
        end function
        type(c_ptr) function poisim_model_add_stock(model, name, kind, initial) bind(c)
            import
            type(c_ptr), value :: model
            character(kind=c_char), intent(in) :: name(*), initial(*)
            integer(c_int), value :: kind
        end function
        type(c_ptr) function poisim_model_add_flow(model, name, from, to, kind, rate) bind(c)
            import
            type(c_ptr), value :: model, from, to
            character(kind=c_char), intent(in) :: name(*), rate(*)
            integer(c_int), value :: kind
        end function
        type(c_ptr) function poisim_model_error(model) bind(c)
            import
            type(c_ptr), value :: model
        end function
        subroutine poisim_model_free(model) bind(c)
            import
            type(c_ptr), value :: model
        end subroutine

        type(c_ptr) function poisim_experiment_new(model) bind(c)
            import
            type(c_ptr), value :: model
        end function
        integer(c_int) function poisim_experiment_set_time(experiment, start, finish, dt) bind(c)
            import
            type(c_ptr), value :: experiment
            real(c_double), value :: start, finish, dt
        end function
        integer(c_int) function poisim_experiment_add_output(experiment, name, formula) bind(c)
            import
            type(c_ptr), value :: experiment
            character(kind=c_char), intent(in) :: name(*), formula(*)
        end function
        type(c_ptr) function poisim_experiment_run(experiment, first, count) bind(c)
            import
            type(c_ptr), value :: experiment
            integer(c_int64_t), value :: first
            integer(c_size_t), value :: count
        end function
        type(c_ptr) function poisim_experiment_error(experiment) bind(c)
            import
            type(c_ptr), value :: experiment
        end function
        subroutine poisim_experiment_free(experiment) bind(c)
            import
            type(c_ptr), value :: experiment
        end subroutine

        integer(c_size_t) function poisim_results_count(results) bind(c)
            import
            type(c_ptr), value :: results
        end function
        type(c_ptr) function poisim_results_column(results, name) bind(c)
            import
            type(c_ptr), value :: results
            character(kind=c_char), intent(in) :: name(*)
        end function
        subroutine poisim_results_free(results) bind(c)
            import
            type(c_ptr), value :: results
        end subroutine

        integer(c_size_t) function strlen(text) bind(c)
            import
            type(c_ptr), value :: text
        end function
    end interface

contains

    function to_c(text)
        character(*), intent(in) :: text
        character(len_trim(text) + 1, c_char) :: to_c
        to_c = trim(text)//c_null_char
    end function

    ! Stops the program with one of the library's sentences.
    subroutine fail(message)
        use, intrinsic :: iso_fortran_env, only: error_unit
        type(c_ptr), intent(in) :: message
        character(kind=c_char), pointer :: letters(:)
        call c_f_pointer(message, letters, [strlen(message)])
        write (error_unit, '(*(a))') 'decay: ', letters
        stop 1, quiet = .true.
    end subroutine
end module

program decay
    use poisim
    implicit none
    type(c_ptr) :: model, atoms, flow, experiment, results
    real(c_double), pointer :: left(:)
    character(1000) :: rate = 'atoms / 10'

    if (command_argument_count() > 0) call get_command_argument(1, rate)

    model = poisim_model_new()
    atoms = poisim_model_add_stock(model, to_c('atoms'), poisim_discrete, to_c('100'))
    flow = poisim_model_add_flow(model, to_c('decay'), atoms, c_null_ptr, poisim_poisson, &
                                 to_c(rate))
    if (.not. c_associated(flow)) call fail(poisim_model_error(model))

    experiment = poisim_experiment_new(model)
    if (.not. c_associated(experiment)) call fail(poisim_model_error(model))
    call check(poisim_experiment_set_time(experiment, 0.0_c_double, 10.0_c_double, 0.05_c_double))
    call check(poisim_experiment_add_output(experiment, to_c('left'), to_c('atoms')))

    results = poisim_experiment_run(experiment, 0_c_int64_t, 2000_c_size_t)
    if (.not. c_associated(results)) call fail(poisim_experiment_error(experiment))

    ! The array is the results' own memory: read it only, and before they are freed.
    call c_f_pointer(poisim_results_column(results, to_c('left')), left, &
                     [poisim_results_count(results)])
    print '(a, f0.3)', 'mean atoms left: ', sum(left)/size(left)

    call poisim_results_free(results)
    call poisim_experiment_free(experiment)
    call poisim_model_free(model)

contains

    subroutine check(status)
        integer(c_int), intent(in) :: status
        if (status /= poisim_ok) call fail(poisim_experiment_error(experiment))
    end subroutine
end program
